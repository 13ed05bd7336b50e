export const HELP = `looks-like: show it JSON, get a TypeScript type guard

Usage
  looks-like init <folders, files or a HAR>   write looks-like.config.json
  looks-like generate [--config <file>]       write the module that it describes
  looks-like generate <files...> [options]    write one type
  looks-like diff <old> <new> [options]       say what changed
  looks-like check <files...> --like <fixtures...> [options]

Files are JSON, JSON Lines or YAML. Folders, globs and - (standard input) work too.
A JSON file is one example; in JSON Lines, each line is one.

Options of generate
  --name <Name>        the name of the type (default: Root)
  --out <file>         write here, not to standard output
  --format <format>    ts (default), guards, zod, example or json-schema
  --target <draft>     for json-schema: draft-2020-12 (default) or draft-07
  --check              write nothing, and fail if the output is stale
  --watch              write again whenever an input changes

Options of check and diff
  --like <fixtures...> for check: the examples to learn from
  --json               report as JSON

Options for reading and learning
  --each               the items of a top-level array are the examples
  --at <path>          the values there are the examples, as in 'data[]'
  --request <request>  read the replies in a HAR, as in 'GET /users/:id'
  --hint <path=kind>   overrule a guess; may be repeated. Kinds: record, object,
                       tuple, array, enum, tag, string, optional, nullable, or a
                       format such as url, date or email
  --strict             refuse keys that no example has
  --eager              guess more: formats from one value, payloads, shared types
  --no-guess           guess no records, tuples, tags, recursion or formats
  --verbose, --quiet   print every note, or none
  -h, --help           show this help
  -v, --version        show the version

Examples
  looks-like init traffic.har && looks-like generate
  looks-like diff last-week.har today.har
  looks-like generate fixtures/users --name User --out src/user.ts
  looks-like generate orders.json --each --hint 'items[].status=enum'
  looks-like check reply.json --like fixtures/users

Exit codes
  0 fine, 1 a mismatch, a breaking change or a stale file, 2 bad usage or input
`;
