// Tests an implementation of star on the line: node consumer.js vectors.json
const { cases } = JSON.parse(require("fs").readFileSync(process.argv[2]));
const parse = ([text]) => [...text.split("/"), 1].slice(0, 2).map(BigInt);
const gcd = (a, b) => (b ? gcd(b, a % b) : a);

// The code under test. Points are [p, q]; here they are scaled to a common denominator.
function next(points, tie) {
  const M = BigInt(points.length + 1);
  const D = points.reduce((d, [, q]) => (d * q) / gcd(d, q), 2n * M);
  const y = points.map(([p, q]) => (p * D) / q).sort((a, b) => (a < b ? -1 : +(a > b)));
  let best, least, below = 0n, sum = 0n;
  for (let odd = 1n; odd < 2n * M; odd += 2n) {
    const x = (odd * D) / (2n * M);
    while (y[below] < x) sum += y[below++];
    const f = x * (odd - 2n - 4n * below) + 4n * sum; // 2 D f(x), up to a constant
    if (!best || f < least || (f === least && tie === "max")) [best, least] = [[odd, 2n * M], f];
  }
  return best;
}

for (const c of cases.filter((c) => c.sequence === "star" && c.bits === null && c.first === 1)) {
  const points = c.start.map(parse);
  while (points.length < c.terms.length) points.push(next(points, c.tie));
  const wrong = c.terms.map(parse).findIndex(([p, q], n) => p * points[n][1] !== q * points[n][0]);
  console.log(wrong < 0 ? `ok ${c.id}` : `FAILED ${c.id} at term ${wrong + 1}: ${c.flags}`);
  if (wrong >= 0) process.exitCode = 1;
}
