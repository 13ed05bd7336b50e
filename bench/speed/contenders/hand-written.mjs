// The limit: what one would write for speed, with no care for getters that throw, or for the
// keys of other variants.
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

const isUser = (value) =>
  isObject(value) &&
  typeof value.id === "number" &&
  typeof value.name === "string" &&
  typeof value.active === "boolean" &&
  typeof value.score === "number" &&
  (value.nick === undefined || typeof value.nick === "string") &&
  isObject(value.address) &&
  typeof value.address.street === "string" &&
  typeof value.address.city === "string" &&
  typeof value.address.zip === "number";

export const user = () => isUser;

export const strictUser = () => (value) => {
  if (!isUser(value)) return false;
  for (const key in value) {
    if (
      key !== "id" &&
      key !== "name" &&
      key !== "active" &&
      key !== "score" &&
      key !== "nick" &&
      key !== "address"
    )
      return false;
  }
  for (const key in value.address)
    if (key !== "street" && key !== "city" && key !== "zip") return false;
  return true;
};

export const users = () => (value) => {
  if (!Array.isArray(value)) return false;
  for (let i = 0; i < value.length; i++) if (!isUser(value[i])) return false;
  return true;
};

export const event = () => (value) => {
  if (!isObject(value)) return false;
  switch (value.type) {
    case "event0":
      return typeof value.count0 === "number" && typeof value.label0 === "string";
    case "event1":
      return typeof value.count1 === "number" && typeof value.label1 === "string";
    case "event2":
      return typeof value.count2 === "number" && typeof value.label2 === "string";
    case "event3":
      return typeof value.count3 === "number" && typeof value.label3 === "string";
    case "event4":
      return typeof value.count4 === "number" && typeof value.label4 === "string";
    case "event5":
      return typeof value.count5 === "number" && typeof value.label5 === "string";
    case "event6":
      return typeof value.count6 === "number" && typeof value.label6 === "string";
    case "event7":
      return typeof value.count7 === "number" && typeof value.label7 === "string";
    case "event8":
      return typeof value.count8 === "number" && typeof value.label8 === "string";
    case "event9":
      return typeof value.count9 === "number" && typeof value.label9 === "string";
    default:
      return false;
  }
};

export const scores = () => (value) => {
  if (!isObject(value) || Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const key in value) if (typeof value[key] !== "number") return false;
  return true;
};

export const other =
  ({ number, string }) =>
  (value) =>
    isObject(value) && typeof value[number] === "number" && typeof value[string] === "string";

export const toGuard = (guard) => guard;
