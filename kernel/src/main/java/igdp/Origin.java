package igdp;

import java.io.Serializable;

/**
 * The place in a user's source where a part of a model was written.
 *
 * @param file the file's name as messages should show it
 * @param line the line, counted from 1
 * @param text that line's text, or an empty string where it is not known
 */
public record Origin(String file, int line, String text) implements Serializable {
    @Override
    public String toString() {
        return file + ":" + line;
    }
}
