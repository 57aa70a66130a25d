BEGIN TRANSACTION;
CREATE TABLE earlier_games (
        room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
        game INTEGER NOT NULL,
        revealed INTEGER NOT NULL,
        demands TEXT NOT NULL,
        terms TEXT NOT NULL,
        PRIMARY KEY (room, game)
    );
CREATE TABLE guesses (
        room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
        question INTEGER NOT NULL,
        device TEXT NOT NULL,
        quantity REAL NOT NULL,
        UNIQUE (room, question, device)
    );
INSERT INTO "guesses" VALUES('BCDFGH',1,'a930ae6e5a7e56b9781f9bc43216ad3d760d3ca415f4c357526919034ace7aac',4.0);
INSERT INTO "guesses" VALUES('BCDFGH',1,'c93157656c7ed49080faec642896ece2035d37378a5ecc7a87bc13206205332c',9.0);
INSERT INTO "guesses" VALUES('BCDFGH',2,'a930ae6e5a7e56b9781f9bc43216ad3d760d3ca415f4c357526919034ace7aac',5.0);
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
CREATE TABLE players (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
        device TEXT NOT NULL,
        number INTEGER NOT NULL,
        name TEXT NOT NULL, first_game INTEGER NOT NULL DEFAULT 1,
        UNIQUE (room, device)
    );
CREATE TABLE questions (
        room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
        number INTEGER NOT NULL,
        terms TEXT NOT NULL,
        revealed INTEGER NOT NULL DEFAULT 0,
        PRIMARY KEY (room, number)
    );
INSERT INTO "questions" VALUES('BCDFGH',1,'{"costs": "surplus", "rounded": "whole", "price": 20, "cost": 10, "surplus_cost": 15, "target": 25, "demand": "exponential", "mean": 15, "shortage_cost": 0.0, "whole_units": false, "fill_rate_goal": null, "scale": "range", "profit_weight": 0.5, "min_order": 0.0, "max_order": null, "pack_size": null, "fixed_cost": 0.0, "starting_stock": 0.0, "discounts": null, "second_order_cost": null}',1);
INSERT INTO "questions" VALUES('BCDFGH',2,'{"costs": "surplus", "rounded": "whole", "price": 20, "cost": 10, "surplus_cost": 15, "target": 50.0, "demand": "exponential", "mean": 15, "shortage_cost": 0.0, "whole_units": false, "fill_rate_goal": null, "scale": "range", "profit_weight": 0.5, "min_order": 0.0, "max_order": null, "pack_size": null, "fixed_cost": 0.0, "starting_stock": 0.0, "discounts": null, "second_order_cost": null}',0);
CREATE TABLE rooms (
        code TEXT PRIMARY KEY,
        host_key TEXT NOT NULL,
        opened REAL NOT NULL,
        phase TEXT NOT NULL DEFAULT 'lobby',
        revealed INTEGER NOT NULL DEFAULT 0,
        hides_names INTEGER NOT NULL DEFAULT 0,
        demands TEXT NOT NULL,
        terms TEXT NOT NULL
    , game INTEGER NOT NULL DEFAULT 1, round_seconds INTEGER, deadline REAL, question INTEGER);
INSERT INTO "rooms" VALUES('BCDFGH','BBBB-CCCC-DDDD-FFFF',0.0,'lobby',0,0,'[9, 20, 2]','{"costs": "surplus", "rounded": "whole", "price": 20, "cost": 10, "surplus_cost": 15, "target": 25, "demand": "exponential", "mean": 15, "shortage_cost": 0.0, "whole_units": false, "fill_rate_goal": null, "scale": "range", "profit_weight": 0.5, "min_order": 0.0, "max_order": null, "pack_size": null, "fixed_cost": 0.0, "starting_stock": 0.0, "discounts": null, "second_order_cost": null}',1,NULL,NULL,2);
DELETE FROM "sqlite_sequence";
COMMIT;
PRAGMA user_version = 3;
