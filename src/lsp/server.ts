// The language server: what it can do, and which request goes where.
import {
  CodeActionKind,
  DidChangeWatchedFilesNotification,
  LSPErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  TextDocuments,
  type ClientCapabilities,
  type Position,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { createConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { formattingEdits } from '../editor/formatting.js';
import { isPsoa } from '../editor/study.js';
import type { KbOptions } from '../library/options.js';
import { InputError } from '../syntax/diagnostics.js';
import { offsetOf, pathOf, textEdit } from './documents.js';
import * as navigation from './navigation.js';
import * as presentation from './presentation.js';
import { Publisher } from './publishing.js';
import { Workspace } from './workspace.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['?', ':', '#'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

const WATCHED = '**/*.{psoa,ruleml,xml,ttl,nt,n3,rdf,owl,csv,tsv,json}';

interface Request {
  readonly textDocument: { readonly uri: string };
  readonly position?: Position;
}

/** It ends the process when the client says so, or goes away. */
export function serveLanguage(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
  given: KbOptions,
): void {
  const connection = createConnection(input, output);
  const documents = new TextDocuments(TextDocument);
  const options = { ...given, fetched: new Map() };
  let client: ClientCapabilities = {};
  let folders: string[] = [];
  let workspace: Promise<Workspace> | undefined;
  const current = (): Promise<Workspace> => (workspace ??= Workspace.of(documents.all(), options));
  const publisher = new Publisher(connection, documents, current);
  const changed = (uri?: string): void => {
    workspace = undefined;
    publisher.changed(uri);
  };

  /** `isFresh` reads the disk again, since a client need not tell of changes there. */
  function handler<P extends Request, R>(
    respond: (cursor: navigation.Cursor, params: P, lineEnd: string) => R | Promise<R>,
    isFresh = false,
  ): (params: P) => Promise<R | ResponseError> {
    return async (params) => {
      const {
        textDocument: { uri },
        position = { line: 0, character: 0 },
      } = params;
      if (isFresh) workspace = undefined;
      const lineEnd = documents.get(uri)?.getText().includes('\r\n') ? '\r\n' : '\n';
      try {
        const now = await current();
        return await respond({ workspace: now, uri, study: await now.study(uri), position }, params, lineEnd);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return new ResponseError(LSPErrorCodes.RequestFailed, error.diagnostics[0].message);
      }
    };
  }
  const offset = ({ study, position }: navigation.Cursor): number => offsetOf(study.source, position);

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    client = capabilities ?? {};
    folders = (workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? '']).flatMap(
      (uri) => pathOf(uri) ?? [],
    );
    return { capabilities: CAPABILITIES, serverInfo: { name: 'psoa2tptp' } };
  });
  connection.onInitialized(() => {
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration)
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED }] })
        .catch(() => undefined);
  });
  documents.onDidChangeContent(({ document }) => changed(document.uri));
  documents.onDidSave(() => changed());
  documents.onDidClose(({ document }) => {
    workspace = undefined;
    publisher.closed(document.uri);
  });
  connection.onDidChangeWatchedFiles(() => changed());

  connection.onCompletion(
    handler((cursor, _, lineEnd) => presentation.completions(cursor.study, offset(cursor), lineEnd)),
  );
  connection.onHover(handler((cursor) => presentation.hover(cursor.study, offset(cursor))));
  connection.onDefinition(handler(navigation.definition, true));
  connection.onDocumentHighlight(handler(navigation.highlights));
  connection.onReferences(
    handler(
      (cursor, { context }) => navigation.references(cursor, context?.includeDeclaration !== false, folders),
      true,
    ),
  );
  connection.onPrepareRename(handler(navigation.prepareRename));
  connection.onRenameRequest(
    handler((cursor, { newName }) => navigation.rename(cursor, newName, folders), true),
  );
  connection.onCodeAction(
    handler(({ study, uri }, { range }, lineEnd) => {
      const [from, to] = [range.start, range.end].map((end) => offsetOf(study.source, end));
      return presentation.quickFixes(study, uri, { from, to }, lineEnd);
    }),
  );
  connection.onDocumentSymbol(
    handler(({ study, uri }) => {
      const symbols = presentation.symbols(study);
      if (client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
      return symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
    }),
  );
  connection.onDocumentFormatting(
    handler(({ study: { source } }, { options: { insertSpaces = true, tabSize = 2 } }, lineEnd) => {
      const edits = isPsoa(source)
        ? formattingEdits(source, insertSpaces ? ' '.repeat(tabSize) : '\t')
        : undefined;
      return edits?.map((edit) => textEdit(source, edit, lineEnd)) ?? [];
    }),
  );

  documents.listen(connection);
  connection.listen();
}
