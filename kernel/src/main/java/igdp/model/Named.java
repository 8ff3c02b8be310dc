package igdp.model;

import igdp.Internal;

/** Something that messages and results call by name. */
public interface Named {
    @Internal
    Name label();

    default String name() {
        return label().text;
    }

    /** Whether it has been given a name, as opposed to a numbered stand-in. */
    default boolean isNamed() {
        return label().given;
    }

    default void rename(String name) {
        label().text = name;
        label().given = true;
    }
}
