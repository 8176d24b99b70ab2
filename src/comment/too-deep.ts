/** Thrown when markup nests past the limit, where the parsers would drop text or slow down. */
export class TooDeep extends Error {}
