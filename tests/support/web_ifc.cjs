// Prints what web-ifc finds in an IFC file: each element's volume (m³), centroid (m) and property sets.
const fs = require("fs");
const WebIFC = require("web-ifc");

function measure(api, model, mesh) {
  let volume = 0, apex = null;
  const moment = [0, 0, 0];
  for (let g = 0; g < mesh.geometries.size(); g++) {
    const placed = mesh.geometries.get(g), m = placed.flatTransformation;
    const geometry = api.GetGeometry(model, placed.geometryExpressID);
    const v = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
    const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
    const point = (i) => [0, 1, 2].map((k) => m[k] * v[6 * i] + m[4 + k] * v[6 * i + 1] + m[8 + k] * v[6 * i + 2] + m[12 + k]);
    apex ??= point(0);
    for (let t = 0; t < indices.length; t += 3) {
      const [a, b, c] = [0, 1, 2].map((k) => point(indices[t + k]).map((x, axis) => x - apex[axis]));
      const part = (a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0])) / 6;
      volume += part;
      for (const k of [0, 1, 2]) moment[k] += (part * (a[k] + b[k] + c[k])) / 4;
    }
  }
  const [x, up, back] = moment.map((value, k) => value / volume + apex[k]);
  return { volume, centroid: [x, -back, up] };
}

(async () => {
  const api = new WebIFC.IfcAPI();
  await api.Init();
  const model = api.OpenModel(fs.readFileSync(process.argv[2]));
  const found = {};
  const entry = (id) => {
    const line = api.GetLine(model, id);
    return (found[line.GlobalId.value] ??= { name: line.Name?.value, sets: {} });
  };
  api.StreamAllMeshes(model, (mesh) => mesh.geometries.size() && Object.assign(entry(mesh.expressID), measure(api, model, mesh)));
  const relations = api.GetLineIDsWithType(model, WebIFC.IFCRELDEFINESBYPROPERTIES);
  for (let i = 0; i < relations.size(); i++) {
    const relation = api.GetLine(model, relations.get(i));
    const set = api.GetLine(model, relation.RelatingPropertyDefinition.value, true);
    if (!set.Name?.value.startsWith("Joinery_")) continue;
    const values = Object.fromEntries(set.HasProperties.map((p) => [p.Name.value, p.NominalValue.value]));
    for (const element of relation.RelatedObjects) entry(element.value).sets[set.Name.value] = values;
  }
  fs.writeFileSync(process.argv[3], JSON.stringify(found));
})();
