import { cbc, ctr, ecb, gcm } from '@noble/ciphers/aes.js';
import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import { Buffer } from '../buffer.ts';
import { encode, toBuffer, type Data } from './bytes.ts';
import Stream from './stream.ts';
import { unavailableError } from './unavailable.ts';

const TAG_LENGTH = 16;

export const getCiphers = (): string[] => [
  ...[128, 192, 256].flatMap((bits) => ['cbc', 'ctr', 'ecb', 'gcm'].map((mode) => `aes-${bits}-${mode}`)),
  'chacha20-poly1305',
];

/** The library works on whole messages, so `update` returns no data and `final` returns all of it. */
export class Cipher extends Stream.Transform {
  #mode: string;
  #key: Buffer;
  #iv: Buffer;
  #isEncrypting: boolean;
  #pieces: Buffer[] = [];
  #pads = true;
  #extra?: Buffer;
  #tag?: Buffer;

  constructor(name: string, key: Buffer, iv: Data | null, isEncrypting: boolean) {
    super();
    if (!getCiphers().includes(name.toLowerCase())) throw unavailableError('crypto', `The cipher "${name}"`);
    const [family, bits, mode = family] = name.toLowerCase().split('-');
    if (key.length * 8 !== (Number(bits) || 256))
      throw Object.assign(new RangeError('Invalid key length'), { code: 'ERR_CRYPTO_INVALID_KEYLEN' });
    this.#mode = mode;
    this.#key = Buffer.from(key);
    this.#iv = Buffer.from(toBuffer(iv ?? ''));
    this.#isEncrypting = isEncrypting;
  }

  update(data: Data, encoding?: BufferEncoding, outputEncoding?: BufferEncoding) {
    this.#pieces.push(Buffer.from(toBuffer(data, encoding)));
    return encode(new Uint8Array(), outputEncoding);
  }

  final(encoding?: BufferEncoding) {
    const input = Buffer.concat(this.#pieces);
    const hasTag = this.#mode === 'gcm' || this.#mode === 'chacha20';
    if (this.#isEncrypting) {
      const output = this.#cipher().encrypt(input);
      if (hasTag) this.#tag = Buffer.from(output.subarray(-TAG_LENGTH));
      return encode(hasTag ? output.subarray(0, -TAG_LENGTH) : output, encoding);
    }
    try {
      return encode(this.#cipher().decrypt(hasTag ? Buffer.concat([input, this.#tag!]) : input), encoding);
    } catch (cause) {
      throw new Error(hasTag ? 'Unsupported state or unable to authenticate data' : 'bad decrypt', { cause });
    }
  }

  setAAD(data: Data): this {
    this.#extra = toBuffer(data);
    return this;
  }

  setAuthTag(tag: Data, encoding?: BufferEncoding): this {
    this.#tag = toBuffer(tag, encoding);
    return this;
  }

  getAuthTag(): Buffer | undefined {
    return this.#tag;
  }

  setAutoPadding(pads = true): this {
    this.#pads = pads;
    return this;
  }

  override _transform(piece: Buffer, _encoding: string, done: () => void): void {
    this.update(piece);
    done();
  }

  override _flush(done: (error: Error | null, output?: unknown) => void): void {
    try {
      this.push(this.final());
    } catch (error) {
      return done(error as Error);
    }
    done(null);
  }

  #cipher() {
    const padding = { disablePadding: !this.#pads };
    if (this.#mode === 'ecb') return ecb(this.#key, padding);
    if (this.#mode === 'cbc') return cbc(this.#key, this.#iv, padding);
    if (this.#mode === 'ctr') return ctr(this.#key, this.#iv);
    return (this.#mode === 'gcm' ? gcm : chacha20poly1305)(this.#key, this.#iv, this.#extra);
  }
}
