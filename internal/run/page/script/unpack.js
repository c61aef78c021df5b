// Undoes packer.go, which specifies the format.

/** @param {string} base64 */
function bytesOf(base64) {
  // Browsers have had this since 2025.
  if ("fromBase64" in Uint8Array) return /** @type {any} */ (Uint8Array).fromBase64(base64);
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes;
}

/** @param {string} base64 */
async function unpack(base64) {
  const stream = new Blob([bytesOf(base64)]).stream().pipeThrough(new DecompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());

  let at = 0;
  const next = () => bytes[at++] | (bytes[at++] << 8);
  const unitOfNumber = [0];
  const text = new Uint16Array(bytes.length >> 1);
  let length = 0;
  while (at < bytes.length) {
    for (let fresh = next(); fresh > 0; fresh--) unitOfNumber.push(next());
    const count = next();
    for (let i = at; i < at + count; i++) text[length++] = unitOfNumber[bytes[i] | (bytes[i + count] << 8)];
    at += 2 * count;
  }
  return new TextDecoder("utf-16le").decode(text.subarray(0, length));
}
