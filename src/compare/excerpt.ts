import { typeText } from "../model/entities.ts";
import type { Declaration, Parameter, Signature, Type, TypeParameter } from "../model/project.ts";

const plain = (type: Type): Type => (type.length > 0 ? [typeText(type)] : []);

function typeParameter({ name, modifiers, constraint, default: fallback }: TypeParameter): TypeParameter {
  return {
    name,
    ...(modifiers && { modifiers }),
    ...(constraint && { constraint: plain(constraint) }),
    ...(fallback && { default: plain(fallback) }),
  };
}

function parameter({ comment: _comment, fields: _fields, ...rest }: Parameter): Parameter {
  return { ...rest, type: plain(rest.type) };
}

/** A declaration's code alone. Its comments and links are left out, since they may lead into another release. */
export function excerptOf(
  declaration: Declaration,
  signatures: readonly Signature[] = declaration.signatures,
): Declaration {
  const { id, kind, name, place, modifiers, type, setter, value } = declaration;
  return {
    id,
    kind,
    name,
    place,
    modifiers,
    summary: [],
    members: [],
    typeParameters: declaration.typeParameters.map(typeParameter),
    heritage: declaration.heritage.map(({ relation, type: base }) => ({ relation, type: plain(base) })),
    signatures: signatures.map(({ typeParameters, parameters, returns }) => ({
      typeParameters: typeParameters.map(typeParameter),
      parameters: parameters.map(parameter),
      ...(returns && { returns: plain(returns) }),
    })),
    ...(type && { type: plain(type) }),
    ...(setter && { setter: parameter(setter) }),
    ...(value !== undefined && { value }),
  };
}
