/** The replies of a shop's API, by request. Its second release renames `name` and adds `points`. */
export function shopReplies(release: 1 | 2) {
  const address = (n) => ({
    street: `${n} Mill Lane`,
    city: "Leeds",
    zip: `1000${n}`,
    ...(n % 2 ? { line2: "Flat 1" } : {}),
  });
  const user = (id) => ({
    id,
    [release === 1 ? "name" : "fullName"]: `User ${"ABC"[id]}`,
    email: `u${id}@example.com`,
    address: address(id),
    ...(release === 2 && { points: 9 }),
  });
  const money = (amount) => ({ amount, currency: "EUR" });
  const product = (id) => ({ id, title: "Mug", price: money(9), tags: ["home"] });
  const order = (id) => ({
    id,
    placedAt: `2031-01-0${id}T09:30:00Z`,
    customer: user(id),
    shippingAddress: address(id + 1),
    lines: [{ product: product(id), quantity: 2 }],
    total: money(18),
    note: id % 2 ? null : "Ring twice",
  });
  return {
    "GET /api/users/1": user(1),
    "GET /api/users/2": user(2),
    "GET /api/me": user(1),
    "GET /api/users/1/addresses": [address(1), address(2)],
    "GET /api/orders?page=1": { orders: [order(1), order(2)], next: null },
    "GET /api/orders/1": order(1),
    "POST /api/orders": order(2),
    "GET /api/products/2": product(2),
  };
}
