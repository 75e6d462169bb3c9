// A client of `psoa2tptp lsp`. In a text, ‸ marks the cursor.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  StreamMessageReader,
  StreamMessageWriter,
  createMessageConnection,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { cli, folder, read } from './cli.js';

export const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);

export async function startServer({ args = [], root, capabilities = {}, executable } = {}) {
  const server = cli(['lsp', ...args], { stdin: 'pipe', buffer: false, timeout: 600_000, executable });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const waiting = new Map();
  connection.onNotification('textDocument/publishDiagnostics', (params) => waiting.get(params.uri)?.(params));
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: root ? pathToFileURL(root).href : null,
    capabilities,
  });

  /** `path` need not exist. Without a text, the file is read. */
  function open(path, marked = read(path)) {
    const uri = path.startsWith('untitled:') ? path : pathToFileURL(path).href;
    const document = TextDocument.create(uri, 'psoa', 1, marked.replace('‸', ''));
    const textDocument = { uri };
    const next = () =>
      new Promise((resolve) =>
        waiting.set(uri, ({ version, diagnostics }) => version === document.version && resolve(diagnostics)),
      );
    const file = {
      uri,
      document,
      next,
      diagnostics: next(),
      /** Each as `LINE «the marked text» message`. */
      problems: async () =>
        (await file.diagnostics).map(
          ({ range, message }) => `${range.start.line + 1} «${document.getText(range)}» ${message}`,
        ),
      ask: (method, params) =>
        connection.sendRequest(`textDocument/${method}`, {
          textDocument,
          position: document.positionAt(marked.indexOf('‸')),
          ...params,
        }),
      edit(from, to, text) {
        const contentChanges = [
          { range: { start: document.positionAt(from), end: document.positionAt(to) }, text },
        ];
        TextDocument.update(document, contentChanges, document.version + 1);
        file.diagnostics = next();
        connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version: document.version },
          contentChanges,
        });
      },
      close: () => connection.sendNotification('textDocument/didClose', { textDocument }),
    };
    connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'psoa', version: 1, text: document.getText() },
    });
    return file;
  }

  return {
    open,
    /** A new folder with these files. The first is opened. */
    openIn(files) {
      const [[name, marked]] = Object.entries(files);
      const root = folder({ ...files, [name]: marked.replace('‸', '') });
      return Object.assign(open(join(root, name), marked), { root });
    },
    /** Resolves to the exit status. */
    async stop() {
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      const { exitCode } = await server;
      connection.dispose();
      return exitCode;
    },
  };
}
