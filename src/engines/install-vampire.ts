// Installs the pinned release of Vampire for the user alone. Nothing is written before the checksum has been verified.
import { createHash } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import writeFileAtomic from 'write-file-atomic';
import { download, type Download } from '../load/download.js';
import { packageFile } from '../load/package-files.js';
import { causeOf } from '../load/read.js';
import { EngineError } from './engine.js';
import { installFolder } from './locate.js';

export interface Release {
  readonly url: string;
  readonly archives: Readonly<Record<string, { readonly file: string; readonly sha256: string } | undefined>>;
}

const MOST_BYTES = 300 * 2 ** 20;
const MOST_SECONDS = 600;
const BY_HAND =
  'or get Vampire 5 from https://vprover.github.io and name its executable in PSOA2TPTP_VAMPIRE';

/** `PSOA2TPTP_VAMPIRE_URL` may name a mirror. The checksums stay the pinned ones. */
function pinnedRelease(): Release {
  const release = JSON.parse(packageFile('provers/vampire.json')) as Release;
  return { ...release, url: process.env.PSOA2TPTP_VAMPIRE_URL?.replace(/\/?$/, '/') ?? release.url };
}

async function readArchive({ body }: Download): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    if ((size += chunk.length) > MOST_BYTES) throw new Error('it is far too large');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Returns the path of the executable. */
export async function installVampire(release = pinnedRelease()): Promise<string> {
  const platform = `${process.platform}-${process.arch}`;
  const archive = release.archives[platform];
  if (!archive)
    throw new EngineError(`Vampire has no release for ${platform}; install E instead, ${BY_HAND}`);
  const url = release.url + archive.file;
  try {
    const zip = await download(url, AbortSignal.timeout(MOST_SECONDS * 1000), readArchive);
    if (createHash('sha256').update(zip).digest('hex') !== archive.sha256)
      throw new Error('its checksum is not the pinned one');
    const files = Object.entries(
      unzipSync(zip, { filter: ({ name }) => /(?:^|\/)(?:vampire(?:\.exe)?|[\w-]+\.dll)$/.test(name) }),
    );
    const paths = files.map(([name]) => join(installFolder(), name.replace(/.*\//, '')));
    const executable = paths.find((path) => !path.endsWith('.dll'));
    if (!executable) throw new Error('it holds no executable called vampire');
    await mkdir(installFolder(), { recursive: true });
    for (const [index, [, bytes]] of files.entries())
      await writeFileAtomic(paths[index], Buffer.from(bytes), { mode: 0o755 });
    return executable;
  } catch (error) {
    throw new EngineError(
      `cannot install ${url}: ${causeOf(error)}. Nothing was installed. Try again, ${BY_HAND}`,
    );
  }
}
