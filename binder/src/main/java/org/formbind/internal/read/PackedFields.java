package org.formbind.internal.read;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.RowTokens;

/**
 * Reads the field in which the script sends a form that has more fields than the container takes.
 *
 * <p>It is UTF-8 in URL-safe Base64, which a form post does not encode again. Each field is three numbers, each ended
 * by a comma, and two texts: how many UTF-16 units of the previous name it repeats, the lengths of the rest of its name
 * and of its value, then that rest and that value.
 */
final class PackedFields {

    private static final int LONGEST_NUMBER = 9;

    private final String text;
    private int offset;

    private PackedFields(String text) {
        this.text = text;
    }

    static Map<String, String[]> unpack(String packed, LimitCounter counter) {
        PackedFields reader = new PackedFields(decode(packed));
        Map<String, List<String>> values = new LinkedHashMap<>();
        String name = "";
        for (int count = 1; reader.offset < reader.text.length(); count++) {
            int shared = reader.number();
            int nameLength = reader.number();
            int valueLength = reader.number();
            if (shared > name.length() || shared + nameLength == 0) {
                throw malformed();
            }
            name = name.substring(0, shared) + reader.take(nameLength);
            counter.checkName(name);
            counter.checkRoomFor(count);
            counter.countText((long) name.length() + valueLength);
            values.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(reader.take(valueLength));
        }
        Map<String, String[]> fields = new LinkedHashMap<>();
        values.forEach((field, texts) -> fields.put(field, texts.toArray(String[]::new)));
        return fields;
    }

    private static String decode(String packed) {
        try {
            return new String(Base64.getUrlDecoder().decode(packed), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw malformed();
        }
    }

    private int number() {
        int comma = text.indexOf(',', offset);
        int number =
                comma < 0 || comma - offset > LONGEST_NUMBER ? -1 : RowTokens.position(text.substring(offset, comma));
        if (number < 0) {
            throw malformed();
        }
        offset = comma + 1;
        return number;
    }

    private String take(int length) {
        if (length > text.length() - offset) {
            throw malformed();
        }
        offset += length;
        return text.substring(offset - length, offset);
    }

    private static RefusedPostException malformed() {
        return Refusals.malformed("The field " + FieldNames.PACK + " is malformed.");
    }
}
