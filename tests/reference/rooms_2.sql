BEGIN TRANSACTION;
CREATE TABLE earlier_games (
        room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
        game INTEGER NOT NULL,
        revealed INTEGER NOT NULL,
        demands TEXT NOT NULL,
        terms TEXT NOT NULL,
        PRIMARY KEY (room, game)
    );
INSERT INTO "earlier_games" VALUES('BCDFGH',1,1,'[9, 20, 2]','{"costs": "surplus", "rounded": true, "price": 20, "cost": 10, "surplus_cost": 15, "target": 25, "demand": "exponential", "mean": 15, "shortage_cost": 0.0, "whole_units": false, "fill_rate_goal": null, "scale": "range", "profit_weight": 0.5, "min_order": 0.0, "max_order": null, "pack_size": null, "fixed_cost": 0.0}');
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
        game INTEGER NOT NULL,
        PRIMARY KEY (player, game, round)
    );
INSERT INTO "orders" VALUES(1,1,4.0,1);
INSERT INTO "orders" VALUES(2,1,6.0,1);
INSERT INTO "orders" VALUES(1,1,11.0,2);
CREATE TABLE players (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
        device TEXT NOT NULL,
        number INTEGER NOT NULL,
        name TEXT NOT NULL, first_game INTEGER NOT NULL DEFAULT 1,
        UNIQUE (room, device)
    );
INSERT INTO "players" VALUES(1,'BCDFGH','8966811a346340f8ef2b37622c4793412fcdac1694fd014d50b26f8213d2b0a7',843,'Ayşe',1);
INSERT INTO "players" VALUES(2,'BCDFGH','c93157656c7ed49080faec642896ece2035d37378a5ecc7a87bc13206205332c',763,'Bo',1);
CREATE TABLE rooms (
        code TEXT PRIMARY KEY,
        host_key TEXT NOT NULL,
        opened REAL NOT NULL,
        phase TEXT NOT NULL DEFAULT 'lobby',
        revealed INTEGER NOT NULL DEFAULT 0,
        hides_names INTEGER NOT NULL DEFAULT 0,
        demands TEXT NOT NULL,
        terms TEXT NOT NULL
    , game INTEGER NOT NULL DEFAULT 1, round_seconds INTEGER, deadline REAL);
INSERT INTO "rooms" VALUES('BCDFGH','BBBB-CCCC-DDDD-FFFF',0.0,'playing',0,0,'[7, 8, 3]','{"costs": "surplus", "rounded": true, "price": 20, "cost": 5.0, "surplus_cost": 15, "target": 25, "demand": "exponential", "mean": 15, "shortage_cost": 0.0, "whole_units": false, "fill_rate_goal": null, "scale": "range", "profit_weight": 0.5, "min_order": 0.0, "max_order": null, "pack_size": null, "fixed_cost": 0.0}',2,30,30.0);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('players',2);
COMMIT;
PRAGMA user_version = 2;
