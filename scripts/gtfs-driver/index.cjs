// Stands in for the driver that gtfs requires, which would make every install of the development packages need a
// compiler. It hands over whichever of our own two suits this version of Node.
// The override in package.json leads here, by a path that npm starts from the folder of gtfs.
module.exports = require(Number(process.versions.napi) >= 10 ? 'better-sqlite3-13' : 'better-sqlite3');
