// Apart from the reader, so that the writer does not load the XML parser.
export const RULEML = 'http://ruleml.org/spec';
export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
