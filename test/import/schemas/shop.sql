-- The tables of shop.prisma.
CREATE TYPE "role" AS ENUM ('customer', 'shop staff', 'ADMIN');
CREATE TYPE "Size" AS ENUM ('S', 'M', 'L');

CREATE TABLE "users" (
  "id" SERIAL PRIMARY KEY,
  "email" VARCHAR(40) NOT NULL UNIQUE,
  "first_name" VARCHAR(5) NOT NULL,
  "role" "role" NOT NULL DEFAULT 'customer',
  "old_roles" "role"[],
  "status" TEXT NOT NULL DEFAULT 'active',
  "country" CHAR(2) NOT NULL,
  "age" SMALLINT,
  "settings" JSONB NOT NULL DEFAULT '{"theme": "dark"}',
  "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updated_at" TIMESTAMP(3) NOT NULL,
  "deleted_at" TIMESTAMP(3),
  "manager_id" INTEGER REFERENCES "users",
  "teamId" UUID NOT NULL
);
CREATE TABLE "Team" (
  "id" UUID PRIMARY KEY DEFAULT gen_random_uuid(),
  "name" TEXT NOT NULL UNIQUE,
  "leadId" INTEGER NOT NULL UNIQUE REFERENCES "users"
);
ALTER TABLE "users" ADD FOREIGN KEY ("teamId") REFERENCES "Team";
CREATE TABLE "Profile" (
  "userId" INTEGER PRIMARY KEY REFERENCES "users",
  "bio" TEXT,
  "avatar" BYTEA,
  "lastIp" INET NOT NULL,
  "birthday" DATE NOT NULL,
  "wakesAt" TIME(0) NOT NULL
);
CREATE TABLE "Product" (
  "id" TEXT PRIMARY KEY,
  "sku" VARCHAR(6) NOT NULL UNIQUE,
  "name" TEXT NOT NULL,
  "price" DECIMAL(4, 2) NOT NULL,
  "taxRate" DECIMAL(2, 2) NOT NULL,
  "weight" DOUBLE PRECISION,
  "views" BIGINT NOT NULL DEFAULT 0,
  "tags" TEXT[],
  "inStock" BOOLEAN NOT NULL DEFAULT true,
  "search" TSVECTOR,
  "label" TEXT GENERATED ALWAYS AS (upper("sku")) STORED
);
CREATE TABLE "Category" ("slug" TEXT PRIMARY KEY, "name" TEXT NOT NULL UNIQUE);
CREATE TABLE "Variant" (
  "productId" TEXT REFERENCES "Product",
  "size" "Size",
  PRIMARY KEY ("productId", "size")
);
CREATE TABLE "SizeGuide" ("size" "Size" PRIMARY KEY, "chest" INTEGER NOT NULL);
CREATE TABLE "Order" (
  "id" TEXT PRIMARY KEY,
  "userEmail" VARCHAR(40) NOT NULL REFERENCES "users" ("email"),
  "day" DATE NOT NULL,
  UNIQUE ("userEmail", "day")
);
CREATE TABLE "order_lines" (
  "orderId" TEXT REFERENCES "Order",
  "productId" TEXT,
  "size" "Size",
  "quantity" INTEGER NOT NULL,
  PRIMARY KEY ("orderId", "productId", "size"),
  FOREIGN KEY ("productId", "size") REFERENCES "Variant"
);
CREATE TABLE "_CategoryToProduct" (
  "A" TEXT REFERENCES "Category",
  "B" TEXT REFERENCES "Product",
  PRIMARY KEY ("A", "B")
);
CREATE TABLE "_Follows" (
  "A" INTEGER REFERENCES "users",
  "B" INTEGER REFERENCES "users",
  PRIMARY KEY ("A", "B")
);
