package org.formbind.internal.state;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * A buffer for writing or reading the page state. Reading what is not there throws {@link IllegalArgumentException} or {@link
 * BufferUnderflowException}.
 */
final class StateBytes {

    private ByteBuffer data;

    StateBytes() {
        this.data = ByteBuffer.allocate(256);
    }

    StateBytes(byte[] written, int end) {
        this.data = ByteBuffer.wrap(written, 0, end);
    }

    byte[] written() {
        return Arrays.copyOf(data.array(), data.position());
    }

    int left() {
        return data.remaining();
    }

    /** Writes a number from 0 up, seven bits to a byte, the lowest first. */
    void putNumber(int number) {
        int rest = number;
        for (; rest >= 0x80; rest >>>= 7) {
            withRoom(1).put((byte) (rest | 0x80));
        }
        withRoom(1).put((byte) rest);
    }

    int number() {
        int number = 0;
        for (int shift = 0; shift < 28; shift += 7) {
            byte next = data.get();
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
        check(count <= left());
        return count;
    }

    void putInt(int value) {
        withRoom(Integer.BYTES).putInt(value);
    }

    int getInt() {
        return data.getInt();
    }

    void putRaw(byte[] bytes) {
        withRoom(bytes.length).put(bytes);
    }

    void putText(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        putNumber(bytes.length);
        putRaw(bytes);
    }

    String text() {
        byte[] bytes = new byte[count()];
        data.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    void putTexts(Collection<String> texts) {
        putNumber(texts.size());
        texts.forEach(this::putText);
    }

    List<String> texts() {
        String[] texts = new String[count()];
        Arrays.setAll(texts, unused -> text());
        return List.of(texts);
    }

    static void check(boolean fact) {
        if (!fact) {
            throw new IllegalArgumentException();
        }
    }

    private ByteBuffer withRoom(int more) {
        if (data.remaining() < more) {
            data = ByteBuffer.allocate(data.capacity() * 2 + more).put(data.flip());
        }
        return data;
    }
}
