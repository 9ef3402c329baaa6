import { closeSync, constants, existsSync, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { gunzipSync, gzipSync } from "node:zlib";

const LENGTH_BYTES = 4;

/**
 * A file of blocks' outputs, each a length and then gzipped data. The checksum exposes a record that a kill cut
 * short, and the next one is written over it. One record at a time is in memory.
 */
export class Journal {
  /** The whole records that the file held when it was opened. */
  readonly stored: number = 0;
  private readonly path: string;
  private readFrom = 0;
  private end = 0;

  constructor(path: string) {
    this.path = path;
    if (!existsSync(path)) return;
    for (let record; (record = this.recordAt(this.end)); this.stored++) this.end = record.end;
  }

  /** The next of the stored outputs. */
  read(): unknown {
    const record = this.recordAt(this.readFrom);
    if (!record) throw new Error(`"${this.path}" changed while it was read. Is the same shard running twice?`);
    this.readFrom = record.end;
    return deserialize(record.data);
  }

  append(output: unknown): void {
    const packed = gzipSync(serialize(output), { level: 1 });
    const record = Buffer.concat([Buffer.alloc(LENGTH_BYTES), packed]);
    record.writeUInt32LE(packed.length);
    this.withFile(constants.O_WRONLY | constants.O_CREAT, (file) => {
      for (let done = 0; done < record.length;) {
        done += writeSync(file, record, done, record.length - done, this.end + done);
      }
    });
    this.end += record.length;
  }

  private recordAt(start: number): { data: Buffer; end: number } | undefined {
    return this.withFile(constants.O_RDONLY, (file) => {
      const header = Buffer.alloc(LENGTH_BYTES);
      readSync(file, header, { position: start });
      const length = header.readUInt32LE();
      const end = start + LENGTH_BYTES + length;
      if (length === 0 || end > fstatSync(file).size) return undefined;
      const packed = Buffer.alloc(length);
      readSync(file, packed, { position: start + LENGTH_BYTES });
      try {
        return { data: gunzipSync(packed), end };
      } catch {
        return undefined;
      }
    });
  }

  /** A run may have more journals than a process may have open files. */
  private withFile<T>(flags: number, act: (file: number) => T): T {
    const file = openSync(this.path, flags);
    try {
      return act(file);
    } finally {
      closeSync(file);
    }
  }
}
