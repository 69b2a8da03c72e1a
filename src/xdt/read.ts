import { parseXml, type XmlFile } from '../xml/parse.js';
import { declaresXdt, XDT_NAMESPACE } from './directives.js';

/** XDT decodes a transform by its byte order mark alone, and accepts invalid bytes, while .NET's config reader does not. */
export function rereadIfTransform(parsed: XmlFile): XmlFile {
  const { file, fault, encoding } = parsed;
  if (!fault || !file.text.includes(XDT_NAMESPACE)) return parsed;
  const lenient = parseXml(file.path, file.text);
  return lenient.document && !declaresXdt(lenient.document.root) ? parsed : { ...lenient, encoding };
}
