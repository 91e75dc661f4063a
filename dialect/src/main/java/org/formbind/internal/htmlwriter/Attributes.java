package org.formbind.internal.htmlwriter;

import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The few attributes of one tag, in their order. A page makes thousands of these, and renders measurably slower with a
 * {@code LinkedHashMap} for each.
 */
public final class Attributes extends AbstractMap<String, String> {
    /** Names and values by turns. */
    private String[] texts = new String[12];

    private int end;

    /** A bit for each name, by its hash code. Most names that are asked for are not there. */
    private long present;

    @Override
    public @Nullable String get(@Nullable Object name) {
        int at = find(name);
        return at < 0 ? null : texts[at + 1];
    }

    @Override
    public boolean containsKey(@Nullable Object name) {
        return find(name) >= 0;
    }

    @Override
    public @Nullable String put(String name, String value) {
        int at = find(name);
        String old = at < 0 ? null : texts[at + 1];
        if (at < 0) {
            texts = end == texts.length ? Arrays.copyOf(texts, end * 2) : texts;
            at = end;
            texts[at] = name;
            present |= 1L << name.hashCode();
            end += 2;
        }
        texts[at + 1] = value;
        return old;
    }

    @Override
    public @Nullable String remove(@Nullable Object name) {
        int at = find(name);
        if (at < 0) {
            return null;
        }
        String old = texts[at + 1];
        end -= 2;
        System.arraycopy(texts, at + 2, texts, at, end - at);
        return old;
    }

    @Override
    public void forEach(BiConsumer<? super String, ? super String> action) {
        for (int at = 0; at < end; at += 2) {
            action.accept(texts[at], texts[at + 1]);
        }
    }

    @Override
    public Set<Map.Entry<String, String>> entrySet() {
        Map<String, String> copy = new LinkedHashMap<>();
        forEach(copy::put);
        return Collections.unmodifiableMap(copy).entrySet();
    }

    private int find(@Nullable Object name) {
        int hash = Objects.hashCode(name);
        for (int at = 0; (present >>> hash & 1) != 0 && at < end; at += 2) {
            if (texts[at].hashCode() == hash && texts[at].equals(name)) {
                return at;
            }
        }
        return -1;
    }
}
