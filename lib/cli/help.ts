export const HELP = `looks-like: show it JSON, get a TypeScript type guard

Usage
  looks-like generate <files...> [options]
  looks-like check <files...> --like <fixtures...> [options]

Files are JSON or JSON Lines. Folders, globs and - (standard input) work too.
A JSON file is one example; in JSON Lines, each line is one.

Options of generate
  --name <Name>        the name of the type (default: Root)
  --out <file>         write here, not to standard output
  --format <format>    ts (default), example or json-schema
  --target <draft>     for json-schema: draft-2020-12 (default) or draft-07
  --check              write nothing, and fail if --out is stale

Options of check
  --like <fixtures...> the examples to learn from
  --json               report as JSON

Options of both
  --each               the items of a top-level array are the examples
  --hint <path=kind>   overrule a guess; may be repeated. Kinds: record, object,
                       tuple, array, enum, tag, string, optional, nullable, or a
                       format such as url, date or email
  --strict             refuse keys that no example has
  --eager              guess more: formats from one value, payloads, shared types
  --verbose, --quiet   print every note, or none
  --no-guess           guess no records, tuples, tags, recursion or formats
  -h, --help           show this help
  -v, --version        show the version

Examples
  looks-like generate fixtures/users --name User --out src/user.ts
  looks-like generate orders.json --each --hint 'items[].status=enum'
  looks-like generate fixtures/users --name User --out src/user.ts --check
  looks-like check reply.json --like fixtures/users

Exit codes
  0 fine, 1 a mismatch or a stale file, 2 bad usage or unreadable input
`;
