package igdp.spark;

import org.apache.spark.SecurityManager;
import org.apache.spark.SparkConf;

/** Makes Spark's security manager with the default arguments, for which Java has no syntax. */
final class Security {
    private Security() {}

    static SecurityManager of(SparkConf settings) {
        return new SecurityManager(
                settings, SecurityManager.$lessinit$greater$default$2(), SecurityManager.$lessinit$greater$default$3());
    }
}
