// Checks Kubernetes manifests against the API's schemas, and against what this project promises of them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { parseAllDocuments } from "yaml";

function checkPod(pod) {
  assert.equal(pod.securityContext?.runAsNonRoot, true, "a pod may run as root");
  assert.equal(pod.enableServiceLinks, false, "service links would set BILEVEL_PORT");
  for (const container of pod.containers) {
    const ports = container.ports.map(port => port.name);
    for (const name of ["readinessProbe", "livenessProbe"]) {
      const probe = container[name];
      assert.ok(probe, `${container.name} has no ${name}`);
      assert.ok(probe.exec || ports.includes((probe.httpGet ?? probe.tcpSocket).port), `${name} names no port of ${container.name}`);
    }

    for (const variable of container.env.filter(({ name }) => /TOKEN|PASSWORD|AUTH$/.test(name))) {
      assert.ok(variable.valueFrom?.secretKeyRef, `${variable.name} does not come from a secret`);
    }
  }
}

for (const file of process.argv.slice(2)) {
  // Kubernetes reads YAML 1.1, in which a bare "yes" is not text.
  for (const document of parseAllDocuments(readFileSync(file, "utf8"), { version: "1.1" })) {
    assert.deepEqual(document.errors, [], `${file} is not YAML`);
    const manifest = document.toJS();
    assert.notEqual(manifest.kind, "Secret", `${file} holds a secret`);
    const models = await import(`kubernetes-models/${manifest.apiVersion}/${manifest.kind}`);
    new models[manifest.kind](manifest).validate();
    if (manifest.spec.template) {
      checkPod(manifest.spec.template.spec);
    }
  }

  console.log(`${file} is valid.`);
}
