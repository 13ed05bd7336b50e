// Once this is imported, what a store says on the console is collected for each test, and not printed.
const { error } = console;
let messages: string[] = [];

beforeEach(() => {
  messages = [];
  console.error = (...args) =>
    String(args[0]).startsWith("looks-like: stored(") ? messages.push(args[0]) : error(...args);
});

afterEach(() => {
  console.error = error;
});

export const storeErrors = () => messages;
