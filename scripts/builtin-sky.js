// Makes the built-in star catalogue and constellation lines from the npm package d3-celestial 0.7.35:
//
//     npm pack d3-celestial@0.7.35 && tar xzf d3-celestial-0.7.35.tgz
//     node scripts/builtin-sky.js package/data src/main/resources/org/domeray
const fs = require('fs');

const FAINTEST = 6.5;
const [data, output] = process.argv.slice(2);
const features = name => JSON.parse(fs.readFileSync(`${data}/${name}`)).features;
const place = ([ ra, dec ]) => `${((ra + 360) % 360).toFixed(3)},${dec.toFixed(3)}`;
const write = (name, header, rows) => fs.writeFileSync(`${output}/${name}`, [ header, ...rows, '' ].join('\n'));

const stars = features('stars.8.json').filter(star => star.properties.mag <= FAINTEST);
write('stars.csv', 'ra,dec,mag,bv',
      stars.map(({geometry, properties : {mag, bv}}) =>
                    `${place(geometry.coordinates)},${mag},${bv ? Number(bv).toFixed(2) : ''}`));

const lines = features('constellations.lines.json')
                  .flatMap(({id, geometry}) => geometry.coordinates.flatMap(
                               line => line.slice(1).map((end, i) => `${id},${place(line[i])},${place(end)}`)));
write('constellations.csv', 'constellation,ra1,dec1,ra2,dec2', lines);
