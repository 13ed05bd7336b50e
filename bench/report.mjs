import { cpus } from "node:os";

export function heading(title) {
  console.log(`\n## ${title}\n\nNode ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
}

/** Prints a Markdown table. The first row is its head. */
export function table([head, ...rows]) {
  const widths = head.map((_, column) =>
    Math.max(...[head, ...rows].map((row) => String(row[column]).length)),
  );
  const line = (row) =>
    `| ${row.map((cell, column) => String(cell).padEnd(widths[column])).join(" | ")} |`;
  console.log(
    [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n") + "\n",
  );
}

export const ratio = (value) => `${value.toFixed(value < 10 ? 2 : 0)}×`;

export const count = (value) => Math.round(value).toLocaleString("en");
