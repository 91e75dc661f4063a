package org.formbind.internal.state;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** A buffer for writing or reading the page state. Reading past its end throws {@link IllegalArgumentException}. */
final class StateBytes {

    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private byte[] data;
    private int at;
    private final int end;

    StateBytes() {
        this(new byte[256], 0);
    }

    StateBytes(byte[] data, int end) {
        this.data = data;
        this.end = end;
    }

    byte[] written() {
        return Arrays.copyOf(data, at);
    }

    int left() {
        return end - at;
    }

    /** Writes a number from 0 up, seven bits to a byte, the lowest first. */
    void putNumber(int number) {
        makeRoom(Integer.BYTES + 1);
        int rest = number;
        for (; rest >= 0x80; rest >>>= 7) {
            data[at++] = (byte) (rest | 0x80);
        }
        data[at++] = (byte) rest;
    }

    int number() {
        check(at < end);
        return data[at] >= 0 ? data[at++] : longNumber();
    }

    private int longNumber() {
        int number = 0;
        for (int shift = 0; shift < 28; shift += 7) {
            check(at < end);
            byte next = data[at++];
            number |= (next & 0x7f) << shift;
            if (next >= 0) {
                return number;
            }
        }
        throw new IllegalArgumentException();
    }

    /** A number of things that follow, each of which takes a byte at least. */
    int count() {
        int count = number();
        check(count <= end - at);
        return count;
    }

    void putInt(int value) {
        makeRoom(Integer.BYTES);
        INTS.set(data, at, value);
        at += Integer.BYTES;
    }

    int getInt() {
        check(end - at >= Integer.BYTES);
        at += Integer.BYTES;
        return (int) INTS.get(data, at - Integer.BYTES);
    }

    void putRaw(byte[] bytes) {
        makeRoom(bytes.length);
        System.arraycopy(bytes, 0, data, at, bytes.length);
        at += bytes.length;
    }

    void putText(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        putNumber(bytes.length);
        putRaw(bytes);
    }

    String text() {
        int length = count();
        at += length;
        return length == 0 ? "" : new String(data, at - length, length, StandardCharsets.UTF_8);
    }

    void putTexts(Collection<String> texts) {
        putNumber(texts.size());
        texts.forEach(this::putText);
    }

    List<String> texts() {
        int count = count();
        List<String> texts = count == 0 ? List.of() : new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            texts.add(text());
        }
        return texts;
    }

    static void check(boolean fact) {
        if (!fact) {
            throw new IllegalArgumentException();
        }
    }

    private void makeRoom(int more) {
        if (at + more > data.length) {
            data = Arrays.copyOf(data, Math.max(data.length * 2, at + more));
        }
    }
}
