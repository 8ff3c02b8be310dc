package igdp;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks a package, type or member that is public only so that igdp's own layers can reach it. It may change. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
