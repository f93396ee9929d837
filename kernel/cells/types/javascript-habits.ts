import ts from "./compiler.js";
import type { Finding } from "./finding.js";

/** As in JavaScript, `{}` and a cell's functions take new members, and a constructor may make undeclared ones. */
export function isOpenEnded({ node, checker, project }: Finding): boolean {
  if (!ts.isPropertyAccessExpression(node.parent)) return false;
  const type = checker.getApparentType(checker.getTypeAtLocation(node.parent.expression));
  if (checker.typeToString(type) === "{}") return true;
  const home = type.getSymbol()?.declarations?.[0]?.getSourceFile().fileName ?? "";
  if (type.getCallSignatures().length > 0 && project.moduleOf(home)) return true;
  const lineage = [type.getSymbol()];
  for (const symbol of lineage) {
    if (!symbol?.valueDeclaration || !(symbol.flags & ts.SymbolFlags.Class)) continue;
    const module = project.moduleOf(symbol.valueDeclaration.getSourceFile().fileName);
    if (module?.outline.constructed.has(node.getText())) return true;
    lineage.push(
      ...(checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? []).map((base) => base.getSymbol()),
    );
  }
  return false;
}

/** A parameter without a type is optional, as in JavaScript. */
export function omitsUntyped({ node, checker }: Finding): boolean {
  const call = ts.findAncestor(node, (at) => ts.isCallExpression(at) || ts.isNewExpression(at));
  const signature = call && checker.getResolvedSignature(call);
  const omitted = signature?.parameters.slice(call?.arguments?.length) ?? [];
  return (
    omitted.length > 0 && omitted.every((symbol) => checker.getTypeOfSymbol(symbol).flags & ts.TypeFlags.Any)
  );
}
