package igdp.dsl.compiler;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * All that compiling a script leaves in a session.
 *
 * @param compiledText the text as the parser got it
 * @param mainClass the name of the class that runs
 * @param classes the class files by name, each after those that it extends
 * @param siteLines the line of each site, in the order of their numbers
 * @param options the names of options that stand literally in the script
 * @param readsAnyOption whether it may read others too
 */
record StoredScript(
        String compiledText,
        String mainClass,
        Map<String, byte[]> classes,
        List<Integer> siteLines,
        List<String> options,
        boolean readsAnyOption) {

    byte[] toBytes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        write(out, compiledText.getBytes(StandardCharsets.UTF_8));
        out.writeUTF(mainClass);
        out.writeInt(classes.size());
        for (Map.Entry<String, byte[]> type : classes.entrySet()) {
            out.writeUTF(type.getKey());
            write(out, type.getValue());
        }
        out.writeInt(siteLines.size());
        for (int line : siteLines) {
            out.writeInt(line);
        }
        out.writeInt(options.size());
        for (String option : options) {
            out.writeUTF(option);
        }
        out.writeBoolean(readsAnyOption);
        return bytes.toByteArray();
    }

    static StoredScript of(byte[] bytes) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        String compiledText = new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
        String mainClass = in.readUTF();
        Map<String, byte[]> classes = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            classes.put(in.readUTF(), in.readNBytes(in.readInt()));
        }
        List<Integer> siteLines = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            siteLines.add(in.readInt());
        }
        List<String> options = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            options.add(in.readUTF());
        }
        return new StoredScript(compiledText, mainClass, classes, siteLines, options, in.readBoolean());
    }

    private static void write(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }
}
