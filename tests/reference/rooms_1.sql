BEGIN TRANSACTION;
CREATE TABLE hosts (
        room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
        device TEXT NOT NULL,
        PRIMARY KEY (room, device)
    );
INSERT INTO "hosts" VALUES('BCDFGH','daa93cf0d827ed1442a048f21749ba3b1a324d30f00f5047a8ef9d61454f946a');
CREATE TABLE orders (
        player INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,
        round INTEGER NOT NULL,
        quantity REAL NOT NULL,
        PRIMARY KEY (player, round)
    );
INSERT INTO "orders" VALUES(1,1,4.0);
INSERT INTO "orders" VALUES(1,2,5.0);
CREATE TABLE players (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
        device TEXT NOT NULL,
        number INTEGER NOT NULL,
        name TEXT NOT NULL,
        UNIQUE (room, device)
    );
INSERT INTO "players" VALUES(1,'BCDFGH','ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb',181,'Ayşe');
INSERT INTO "players" VALUES(2,'BCDFGH','c93157656c7ed49080faec642896ece2035d37378a5ecc7a87bc13206205332c',624,'Bo');
CREATE TABLE rooms (
        code TEXT PRIMARY KEY,
        host_key TEXT NOT NULL,
        opened REAL NOT NULL,
        phase TEXT NOT NULL DEFAULT 'lobby',
        revealed INTEGER NOT NULL DEFAULT 0,
        hides_names INTEGER NOT NULL DEFAULT 0,
        demands TEXT NOT NULL,
        terms TEXT NOT NULL
    );
INSERT INTO "rooms" VALUES('BCDFGH','BBBB-CCCC-DDDD-FFFF',0.0,'playing',1,1,'[9.0, 20.0, 2.0]','{"costs": "salvage", "price": 20.0, "cost": 10.0, "salvage_value": 4.0, "target": 25.0, "demand": "empirical", "values": [2.0, 9.0, 20.0], "weights": [1.0, 2.0, 1.0], "shortage_cost": 0.0, "whole_units": true, "fill_rate_goal": null, "scale": "range", "profit_weight": 0.5, "min_order": 0.0, "max_order": null}');
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('players',2);
COMMIT;
PRAGMA user_version = 1;
