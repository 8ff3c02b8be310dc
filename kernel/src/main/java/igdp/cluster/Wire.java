package igdp.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Set;

/**
 * Data as bytes. Only igdp's own serializable classes, numbers, text, dates and plain collections pass, when writing and
 * when reading. So no lambda, closure or class of a script can be sent, or be built from what is received.
 */
public final class Wire {
    private static final Set<String> PLAIN = Set.of(
            "java.lang.Object",
            "java.lang.Enum",
            "java.lang.Number",
            "java.lang.String",
            "java.lang.Boolean",
            "java.lang.Byte",
            "java.lang.Short",
            "java.lang.Integer",
            "java.lang.Long",
            "java.lang.Float",
            "java.lang.Double",
            "java.math.BigDecimal",
            "java.math.BigInteger",
            "java.time.Ser",
            "java.time.Instant",
            "java.time.ZoneOffset",
            "java.time.ZoneRegion",
            "java.util.ArrayList",
            "java.util.BitSet",
            "java.util.CollSer",
            "java.util.HashMap",
            "java.util.LinkedHashMap",
            "java.util.Map$Entry");

    private Wire() {}

    public static byte[] encode(Serializable data) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
            @Override
            protected void annotateClass(Class<?> type) {
                if (!isData(type)) {
                    throw new IllegalArgumentException(type.getName() + " is not data, so it is not sent.");
                }
            }
        }) {
            out.writeObject(data);
        } catch (IOException refused) {
            throw new UncheckedIOException(refused);
        }
        return bytes.toByteArray();
    }

    /** Reads what the same build of igdp has written. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The two ends agree on the type.
    public static <T extends Serializable> T decode(byte[] bytes) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            in.setObjectInputFilter(ObjectInputFilter.allowFilter(Wire::isData, ObjectInputFilter.Status.REJECTED));
            return (T) in.readObject();
        } catch (IOException refused) {
            throw new UncheckedIOException(refused);
        } catch (ClassNotFoundException unknown) {
            throw new IllegalStateException(unknown);
        }
    }

    private static boolean isData(Class<?> type) {
        if (type.isArray()) {
            return isData(type.getComponentType());
        }
        String name = type.getName();
        return type.isPrimitive()
                || PLAIN.contains(name)
                || name.startsWith("java.util.ImmutableCollections$")
                || (name.startsWith("igdp.")
                        && Wire.class.getClassLoader().equals(type.getClassLoader())
                        && !Throwable.class.isAssignableFrom(type));
    }
}
