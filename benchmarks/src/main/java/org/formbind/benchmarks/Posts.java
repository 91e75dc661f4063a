package org.formbind.benchmarks;

import jakarta.servlet.ServletInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.function.IntFunction;
import org.springframework.http.MediaType;
import org.springframework.mock.web.DelegatingServletInputStream;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.util.Assert;
import tools.jackson.databind.json.JsonMapper;

/** The same data as each format posts it. */
final class Posts {
    private Posts() {}

    /** Rows of four fields, with an {@code Index} for each if asked. */
    static MockHttpServletRequest lines(int rows, boolean indexed, IntFunction<String> quantity) {
        MockHttpServletRequest post = empty();
        for (int i = 0; i < rows; i++) {
            addLine(post, "lines[" + i + "]", i, quantity.apply(i));
            if (indexed) {
                post.addParameter("lines.Index", Integer.toString(i));
            }
        }
        return marked(post, "lines", indexed);
    }

    static MockHttpServletRequest lines(int rows, boolean indexed) {
        return lines(rows, indexed, Integer::toString);
    }

    static MockHttpServletRequest mapOfBeans(int rows, boolean pairs) {
        MockHttpServletRequest post = empty();
        for (int i = 0; i < rows; i++) {
            addLine(post, entry(post, "bySku", i, "key" + i, pairs), i, Integer.toString(i));
        }
        return marked(post, "bySku", pairs);
    }

    static MockHttpServletRequest mapOfStrings(int rows, boolean pairs) {
        MockHttpServletRequest post = empty();
        for (int i = 0; i < rows; i++) {
            post.addParameter(entry(post, "texts", i, "key" + i, pairs), "text " + i);
        }
        return marked(post, "texts", pairs);
    }

    /** Chains of parts within parts. */
    static MockHttpServletRequest chains(int count, int levels) {
        MockHttpServletRequest post = empty();
        for (int chain = 0; chain < count; chain++) {
            for (int level = 0; level < levels; level++) {
                post.addParameter("parts[" + chain + "]" + ".parts[0]".repeat(level) + ".name", "part " + level);
            }
        }
        return post;
    }

    /** A square of boxes for each key. */
    static MockHttpServletRequest grid(int keys, int side, boolean pairs) {
        MockHttpServletRequest post = empty();
        for (int key = 0; key < keys; key++) {
            String square = entry(post, "grid", key, Integer.toString(key + 100), pairs);
            for (int i = 0; i < side * side; i++) {
                String row = square + "[" + i / side + "]";
                post.addParameter(row + "[" + i % side + "]", Boolean.toString(i % 3 == 0));
                if (pairs) {
                    post.addParameter(row + ".Index", Integer.toString(i % side));
                }
                if (pairs && i % side == side - 1) {
                    marked(post, row, true).addParameter(square + ".Index", Integer.toString(i / side));
                }
            }
            marked(post, square, pairs);
        }
        return marked(post, "grid", pairs);
    }

    /** The mock's own stream hands out one byte at a time, which no container does. */
    static MockHttpServletRequest json(byte[] body) {
        MockHttpServletRequest post = new MockHttpServletRequest("POST", "/") {
            @Override
            public ServletInputStream getInputStream() {
                return new DelegatingServletInputStream(new ByteArrayInputStream(body)) {
                    @Override
                    public int read(byte[] into, int offset, int length) throws IOException {
                        return getSourceStream().read(into, offset, length);
                    }
                };
            }
        };
        post.setContentType(MediaType.APPLICATION_JSON_VALUE);
        return post;
    }

    private static MockHttpServletRequest empty() {
        MockHttpServletRequest post = new MockHttpServletRequest("POST", "/");
        post.setContentType(MediaType.APPLICATION_FORM_URLENCODED_VALUE);
        return post;
    }

    /** Compares whole objects by their JSON, with a map's keys sorted as Spring leaves them. */
    static void checkSame(Object expected, Object actual) {
        Assert.state(
                JsonMapper.shared()
                        .valueToTree(expected)
                        .equals(JsonMapper.shared().valueToTree(actual)),
                "The results differ");
    }

    private static String entry(MockHttpServletRequest post, String map, int row, String key, boolean pairs) {
        if (!pairs) {
            return map + "[" + key + "]";
        }
        post.addParameter(map + ".Index", Integer.toString(row));
        post.addParameter(map + "[" + row + "].Key", key);
        return map + "[" + row + "].Value";
    }

    private static void addLine(MockHttpServletRequest post, String name, int row, String quantity) {
        post.addParameter(name + ".sku", "SKU-" + row);
        post.addParameter(name + ".quantity", quantity);
        post.addParameter(name + ".price", row + ".95");
        post.addParameter(name + ".gift", Boolean.toString(row % 2 == 0));
    }

    private static MockHttpServletRequest marked(MockHttpServletRequest post, String collection, boolean wanted) {
        if (wanted) {
            post.addParameter(collection + ".Index", "");
        }
        return post;
    }
}
