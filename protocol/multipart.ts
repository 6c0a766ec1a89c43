const withCrLf = (text: string) => text.replace(/\r\n?|\n/g, '\r\n');

const quoted = (name: string) => `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;

/** Encodes a form as a browser does. WebKit cannot always read back a body that it has made from a form with a file. */
export function multipartBody(form: FormData): Blob {
  const boundary = `----formdata-${crypto.getRandomValues(new Uint32Array(3)).join('')}`;
  const parts = [...form].flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(withCrLf(name))}`;
    if (typeof value === 'string') return `${head}\r\n\r\n${withCrLf(value)}\r\n`;
    const type = value.type || 'application/octet-stream';
    return [`${head}; filename=${quoted(value.name)}\r\nContent-Type: ${type}\r\n\r\n`, value, '\r\n'];
  });
  return new Blob([...parts, `--${boundary}--\r\n`], { type: `multipart/form-data; boundary=${boundary}` });
}
