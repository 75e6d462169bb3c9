// The elements that hold text: constants and variables.
import type { ParseOptions } from '../build.js';
import { adopt, iri, isNumeral, local, numeral, string, taggedString, typedLiteral } from '../constants.js';
import { XSD } from '../namespaces.js';
import { warning } from '../diagnostics.js';
import { resolveIri } from '../iris.js';
import { TOP, type Constant, type Prefixes, type Variable } from '../tree.js';
import type { Element, XmlFile } from './elements.js';
import { RULEML } from './namespaces.js';
import { lookUp } from './scopes.js';
import { refuse } from './stripes.js';

const token = ({ text }: Element): string => text.trim().replace(/[ \t\n\r]+/g, ' ');

export class Leaves {
  private readonly locals = new Set<string>();
  private readonly skolems = new Map<string, Constant>();

  constructor(
    private readonly file: XmlFile,
    /** The KB's prefixes, if this is a query. */
    private readonly inherited: Prefixes,
    private readonly options: ParseOptions,
  ) {}

  /** An IRI, which may be prefixed or relative. */
  expand(written: string, { scope, at }: Element): string {
    const name = written.trim();
    const [, prefix, rest] = /^([^:/?#]*):(?!\/\/)([^]*)$/.exec(name) ?? [];
    if (prefix === undefined) return resolveIri(name, scope.base);
    const namespace =
      (prefix ? lookUp(prefix, scope) : undefined) ??
      this.file.instructed.get(prefix.normalize()) ??
      this.inherited.get(prefix.normalize()) ??
      (prefix === 'xs' || prefix === 'xsd' ? XSD : undefined);
    if (namespace !== undefined) return resolveIri(namespace + rest, scope.base);
    if (this.file.prefixes.has(prefix))
      this.options.onWarning?.(
        warning(
          `the prefix "${prefix}:" is declared only for other elements, so this is the IRI <${name}>`,
          at,
        ),
      );
    return name;
  }

  private datatype(element: Element): string | undefined {
    const [own, schema] = [element.attributes.get('type'), element.attributes.get('xsi:type')?.trim()];
    // The value of `xsi:type` is a QName, so without a prefix it is in the default namespace.
    const namespace = schema !== undefined && !schema.includes(':') ? lookUp('', element.scope) : undefined;
    const types = [own, namespace && namespace !== RULEML ? namespace + schema : schema].flatMap((type) =>
      type === undefined ? [] : iri(this.expand(type, element)).value,
    );
    if (new Set(types).size > 1) throw refuse(element, ' with two types');
    return types[0];
  }

  private read(element: Element): Constant {
    const { name, attributes, scope, at } = element;
    const [reference, type] = [attributes.get('iri'), this.datatype(element)];
    if (type !== undefined && name !== 'Data' && !type.startsWith(XSD))
      throw refuse(element, ' with a class for its type');
    if (reference !== undefined) {
      if (type !== undefined) throw refuse(element, ' with both iri and type');
      return iri(this.expand(reference, element));
    }
    if (type !== undefined) {
      const constant = typedLiteral(element.text, type, at);
      return constant.type === 'iri' ? iri(resolveIri(element.text.trim(), scope.base)) : constant;
    }
    const text = token(element);
    // A number has no language, unless that is said of this very element.
    if (name === 'Data' && scope.language && (!isNumeral(text) || attributes.has('xml:lang')))
      return taggedString(element.text, scope.language);
    if (isNumeral(text)) return numeral(text, at);
    if (name === 'Data') return string(element.text);
    return text === 'Top' ? TOP : local(text.replace(/^_/, ''));
  }

  constant(element: Element): Constant {
    if (element.name === 'Skolem') {
      const name = token(element).replace(/^_/, '').normalize();
      if (!this.skolems.has(name)) this.skolems.set(name, local(name));
      return this.skolems.get(name)!;
    }
    const constant = this.read(element);
    if (constant.type === 'local') this.locals.add(constant.value.normalize());
    return adopt(constant, this.options.localSuffix);
  }

  variable(element: Element): Variable {
    return { kind: 'variable', name: token(element).normalize(), at: element.at };
  }

  /** A `<Skolem>` is not the `<Ind>` of the same name, so it gets its name when all of those are known. */
  nameSkolems(): void {
    for (const [written, constant] of this.skolems) {
      let name = written;
      for (
        let count = 1;
        name && (this.locals.has(name) || (name !== written && this.skolems.has(name)));
        count++
      )
        name = `${written}-skolem${count}`;
      Object.assign(constant, adopt(local(name), this.options.localSuffix));
    }
  }
}
