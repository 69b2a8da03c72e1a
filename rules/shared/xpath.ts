/** The prefixes that WCF's message filters know without a declaration. */
export const BUILT_IN_XPATH_PREFIXES = ['s11', 's12', 'wsa10', 'wsaAugust2004', 'sm', 'tempuri', 'ser'];
