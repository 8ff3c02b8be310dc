package igdp.dsl.vocabulary;

/** Writes text as a script would. */
public final class Literals {
    private Literals() {}

    /** A string literal for exactly this text. Text with line breaks or quotes gets triple quotes, to stay readable. */
    public static String quoted(String text) {
        String escaped = text.replace("\\", "\\\\").replace("\r", "\\r");
        return text.contains("\n") || text.contains("'")
                ? "'''" + escaped.replaceAll("'(?=''|'?\\z)", "\\\\'") + "'''"
                : "'" + escaped + "'";
    }
}
