// DXF files, as ezdxf reads them.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';

import { BINARY, temporaryFolder } from './harness.js';

const DESCRIBE = `
import ezdxf, json, sys
drawing = ezdxf.readfile(sys.argv[1])
audit = drawing.audit()
entities = list(drawing.modelspace())
print(json.dumps({
    "faults": [fault.message for fault in audit.errors + audit.fixes],
    "millimetres": drawing.units == ezdxf.units.MM,
    "corner": drawing.header["$EXTMAX"][:2],
    "kinds": sorted({entity.dxftype() for entity in entities}),
    "closed": all(entity.is_closed for entity in entities if entity.dxftype() == "POLYLINE"),
    "layers": sorted({drawing.layers.get(entity.dxf.layer).dxf.name for entity in entities}),
}))`;

test("a DXF passes ezdxf's audit, and has closed paths in a layer for each colour", () => {
  const file = path.join(temporaryFolder(), 'screen.dxf');
  const spec = {
    motif: ['circle', 'leaf', { type: 'text', text: 'B' }],
    color: ['red', 'navy'],
    symmetry: 'p1',
    size: '200mm',
    spacing: '3mm',
    min_size: '20mm',
    seed: 1,
  };
  const size = ['--width', '300mm', '--height', '250mm'];
  execFileSync(BINARY, ['render', JSON.stringify(spec), '-q', '-o', file, ...size]);
  assert.deepEqual(JSON.parse(execFileSync('/usr/bin/python3', ['-c', DESCRIBE, file])), {
    faults: [],
    millimetres: true,
    corner: [300, 250],
    kinds: ['CIRCLE', 'POLYLINE'],
    closed: true,
    layers: ['000080', 'FF0000'],
  });
});
