/** Real Spark, for the tests and the benchmark that compare with it. It needs Java 17 or later, and Python's pip on first use. */
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const VERSION = "4.3.0";

const OPENED_PACKAGES = `java.lang java.lang.invoke java.io java.net java.nio java.util java.util.concurrent
  java.util.concurrent.atomic jdk.internal.ref sun.nio.ch sun.nio.cs sun.util.calendar`.split(/\s+/);

/** The folder of Spark, which is installed from PyPI on first use. */
export function sparkHome() {
  const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "firesteel", `spark-${VERSION}`);
  if (!existsSync(join(folder, "pyspark", "jars"))) {
    const install = ["-m", "pip", "install", "--quiet", "--no-deps", "--target", folder, `pyspark==${VERSION}`];
    execFileSync("python3", install, { stdio: "inherit" });
  }
  return join(folder, "pyspark");
}

/** Java 21 or later, if it is installed beside the default: Java 17 prints 2e23 as 1.9999999999999998E23. */
function newestJava() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "java"));
  const java = onPath.find(existsSync);
  if (!java) return "java";
  const installs = join(realpathSync(java), "..", "..", "..");
  const recent = readdirSync(installs).filter((name) => /-2[1-9]-/.test(name));
  const launchers = recent.sort().map((name) => join(installs, name, "bin", "java"));
  return launchers.findLast(existsSync) ?? java;
}

/** What runs Java with Spark on its class path, bound to loopback. `args` are any properties, and then the program. */
export function sparkCommand(...args) {
  return {
    command: newestJava(),
    args: [
      ...OPENED_PACKAGES.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
      "-Xmx2g",
      "-Xss16m",
      "-XX:+UseSerialGC",
      "-XX:+IgnoreUnrecognizedVMOptions",
      "--sun-misc-unsafe-memory-access=allow",
      "--enable-native-access=ALL-UNNAMED",
      "-Dfile.encoding=UTF-8",
      "-Duser.timezone=UTC",
      "-Dio.netty.tryReflectionSetAccessible=true",
      "-Dio.netty.allocator.type=pooled",
      "-Dio.netty.noUnsafe=false",
      "-Dspark.ui.enabled=false",
      `-Dspark.sql.warehouse.dir=${join(tmpdir(), "spark-warehouse")}`,
      `-Dlog4j2.configurationFile=${fileURLToPath(new URL("log4j2.properties", import.meta.url))}`,
      "-cp",
      join(sparkHome(), "jars", "*"),
      ...args,
    ],
    env: { ...process.env, SPARK_LOCAL_IP: "127.0.0.1", SPARK_LOCAL_HOSTNAME: "localhost" },
  };
}
