// Packs the VS Code extension as dist/psoa.vsix, which is a zip with two files of metadata. The usual packer, vsce,
// would add some 280 packages, some with native code, to every install from a git URL.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { zipSync } from 'fflate';
import { licences } from './licences.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const json = (path) => JSON.parse(readFileSync(path, 'utf8'));
const manifest = { ...json('src/vscode/manifest.json'), version: json('package.json').version };

const { outputFiles, metafile } = await build({
  entryPoints: ['src/vscode/extension.ts'],
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  minify: true,
  metafile: true,
  write: false,
});

const files = {
  'extension.vsixmanifest': `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${manifest.version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${manifest.displayName}</DisplayName>
    <Description>${manifest.description}</Description>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${manifest.engines.vscode}"/></Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>
`,
  '[Content_Types].xml': `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".js" ContentType="application/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".txt" ContentType="text/plain"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`,
  'extension/package.json': JSON.stringify(manifest, null, 2),
  'extension/extension.js': outputFiles[0].text,
  'extension/language-configuration.json': readFileSync('src/vscode/language-configuration.json'),
  'extension/psoa.tmLanguage.json': readFileSync('grammar/psoa.tmLanguage.json'),
  'extension/LICENSE.txt': `${readFileSync('LICENSE', 'utf8')}\n${licences(metafile)}`,
};
mkdirSync('dist', { recursive: true });
writeFileSync(
  'dist/psoa.vsix',
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))),
);
