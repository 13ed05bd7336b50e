// Lets the matchers add their types to Bun's, which this project does not install. It is not published.
declare module "bun:test" {}
