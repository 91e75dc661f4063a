package org.formbind.internal.read;

import java.nio.CharBuffer;
import java.util.regex.Pattern;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.name.RowTokens;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.json.JsonFactory;

/** Reads JSON into nodes. Numbers stay text, so that no digit is lost before the target's type is known. */
record JsonTree(LimitCounter counter) {

    /** The counter enforces the limits, and no table of names outlives a post. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private static final Pattern PARSER_ADVICE = Pattern.compile(
            "\\s*\\((not recognized|consider|for \\w+ starting|start marker).*|: enable .*", Pattern.DOTALL);

    PostedField readBody(CharBuffer json) {
        try {
            return read("", json, 0);
        } catch (JacksonException e) {
            TokenStreamLocation at = e.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            String why = PARSER_ADVICE
                    .matcher(String.valueOf(e.getOriginalMessage()))
                    .replaceFirst("");
            throw Refusals.malformed("The JSON is malformed" + where + ": " + Quotes.printable(why));
        }
    }

    /** The JSON inside a text that stands at this depth, or null if the text is no JSON. */
    @Nullable
    PostedField readEmbedded(String key, String text, int depth) {
        counter.countText(text.length());
        try {
            return read(key, CharBuffer.wrap(text.toCharArray()), depth);
        } catch (JacksonException e) {
            return null;
        }
    }

    private PostedField read(String key, CharBuffer json, int depth) {
        try (JsonParser parser =
                JSON.createParser(ObjectReadContext.empty(), json.array(), json.position(), json.remaining())) {
            PostedField root = value(parser, parser.nextToken(), key, depth);
            if (parser.nextToken() != null) {
                throw new StreamReadException(
                        parser, "More follows the end of the first value", parser.currentTokenLocation());
            }
            return root;
        }
    }

    private PostedField value(JsonParser parser, @Nullable JsonToken token, String key, int depth) {
        if (token == null) {
            throw new StreamReadException(parser, "Unexpected end of input");
        }
        counter.checkDepth(depth, key);
        counter.countNode();
        return switch (token) {
            case START_OBJECT -> object(parser, key, depth);
            case START_ARRAY -> array(parser, key, depth);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> scalar(key, PostedField.Syntax.NUMBER, parser.getString());
            case VALUE_TRUE, VALUE_FALSE -> scalar(key, PostedField.Syntax.BOOLEAN, parser.getString());
            case VALUE_NULL -> counted(new PostedField(key, PostedField.Syntax.NULL));
            default -> scalar(key, PostedField.Syntax.STRING, parser.getString());
        };
    }

    private PostedField object(JsonParser parser, String key, int depth) {
        PostedField node = new PostedField(key, PostedField.Syntax.OBJECT);
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            counter.checkName(name);
            node.add(value(parser, parser.nextToken(), name, depth + 1));
        }
        return counted(node);
    }

    private PostedField array(JsonParser parser, String key, int depth) {
        PostedField node = new PostedField(key, PostedField.Syntax.ARRAY);
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            node.childrenForAdding(0).append(value(parser, token, RowTokens.of(node.size()), depth + 1));
        }
        return counted(node);
    }

    /** A value with nothing inside counts as one field. */
    private PostedField counted(PostedField node) {
        if (node.size() == 0) {
            counter.countFields(1);
        }
        return node;
    }

    private PostedField scalar(String key, PostedField.Syntax syntax, String text) {
        return new PostedField(key, syntax, text, counter.countFields(1));
    }
}
