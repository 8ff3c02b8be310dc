package igdp.dsl.vocabulary;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes a public method a word of the language, under the method's name. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Word {
    /** An example of its use, shown when it is called wrongly. */
    String value();

    /** The named arguments that it takes, with spaces between. With any, its first parameter is {@link NamedArguments}. */
    String options() default "";
}
