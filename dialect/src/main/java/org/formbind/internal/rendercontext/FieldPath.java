package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.formbind.internal.formtree.TemplateMistake;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * A path as a template writes it, such as {@code *{filters[${name}].text}}. Each text is parsed once.
 *
 * @param variable the model attribute or row variable it starts from; null for the selected object
 */
public record FieldPath(@Nullable String variable, List<Step> steps) {
    private static final Map<String, FieldPath> PARSED = new ConcurrentReferenceHashMap<>();
    private static final Pattern WHOLE = Pattern.compile("\\s*([*$])\\{(?:\\{(.*)}|(.*))}\\s*", Pattern.DOTALL);
    private static final Pattern MEMBER =
            Pattern.compile("(?:^|\\??\\.)(\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*)");
    private static final Pattern QUOTED = Pattern.compile("\\[\\s*'((?:[^']|'')*+)'\\s*]");
    private static final Pattern BARE = Pattern.compile("\\[([^\\]\\[{}']+)]");
    private static final Pattern EXPRESSION_START = Pattern.compile("\\[\\s*[*$#]\\{");

    private static final Pattern PASTED = Pattern.compile("__([*$#]\\{.*?})__", Pattern.DOTALL);
    private static final Pattern PASTED_SUBSCRIPT =
            Pattern.compile("\\[\\s*('?)__([*$#]\\{(?:(?!__).)*})__\\1\\s*]", Pattern.DOTALL);

    /** How a step's text is meant. */
    public enum Kind {
        MEMBER,
        LITERAL,
        EXPRESSION
    }

    /** A property, or a subscript. */
    public record Step(Kind kind, String text) {}

    public static FieldPath of(String text) {
        FieldPath path = PARSED.get(text);
        return path != null ? path : PARSED.computeIfAbsent(text, FieldPath::parse);
    }

    /**
     * Reads a path with {@code __preprocessing__}. What is pasted in is a key where it fills a subscript, and else more of the
     * path. It never becomes an expression.
     */
    public static FieldPath preprocessed(String text, Function<String, @Nullable Object> evaluation) {
        String rest = PASTED_SUBSCRIPT.matcher(text).replaceAll("[$2]");
        if (!PASTED.matcher(rest).find()) {
            return of(rest);
        }
        FieldPath path = parse(PASTED.matcher(rest)
                .replaceAll(found -> Matcher.quoteReplacement(String.valueOf(evaluation.apply(found.group(1))))));
        String authors = PASTED.matcher(rest).replaceAll("\0");
        if (!path.steps.stream().allMatch(step -> step.kind != Kind.EXPRESSION || authors.contains(step.text))) {
            throw new TemplateMistake(
                    "What is pasted into a path cannot hold an expression. Write [${expression}] in the template itself.");
        }
        return path;
    }

    public static boolean isPreprocessed(String text) {
        return text.contains("__") && PASTED.matcher(text).find();
    }

    /**
     * Whether the text has a {@code *{…}} or {@code ${…}} in it. The attributes of other libraries' scripts have none.
     */
    public static boolean hasExpression(String text) {
        return text.contains("*{") || text.contains("${");
    }

    /** Whether following it evaluates nothing. */
    public boolean isLiteral() {
        return steps.stream().noneMatch(step -> step.kind == Kind.EXPRESSION);
    }

    /** Parses a path that may hold data, which must not fill the cache. */
    public static FieldPath parse(String text) {
        Matcher whole = WHOLE.matcher(text);
        if (!whole.matches()) {
            throw malformed();
        }

        List<Step> steps =
                stepsOf(requireNonNullElse(whole.group(2), whole.group(3)).strip());
        if (whole.group(1).equals("*")) {
            return new FieldPath(null, steps);
        }
        if (steps.isEmpty() || steps.get(0).kind != Kind.MEMBER) {
            throw malformed();
        }
        return new FieldPath(steps.get(0).text, steps.subList(1, steps.size()));
    }

    private static List<Step> stepsOf(String body) {
        List<Step> steps = new ArrayList<>();
        int at = 0;
        while (at < body.length()) {
            Matcher next = MEMBER.matcher(body).useAnchoringBounds(false).region(at, body.length());
            if (next.lookingAt()) {
                steps.add(new Step(Kind.MEMBER, next.group(1)));
            } else if (next.usePattern(QUOTED).lookingAt()) {
                steps.add(new Step(Kind.LITERAL, next.group(1).replace("''", "'")));
            } else if (next.usePattern(BARE).lookingAt()) {
                steps.add(new Step(Kind.LITERAL, next.group(1).strip()));
            } else if (next.usePattern(EXPRESSION_START).lookingAt()
                    && endOfExpression(body, at + 1, ']') < body.length()) {
                int close = endOfExpression(body, at + 1, ']');
                steps.add(
                        new Step(Kind.EXPRESSION, body.substring(at + 1, close).strip()));
                at = close + 1;
                continue;
            } else {
                throw malformed();
            }
            at = next.end();
        }
        return List.copyOf(steps);
    }

    /** Where an expression ends: at the first {@code end} that stands outside its brackets and quotes, or else with the text. */
    public static int endOfExpression(String text, int start, char end) {
        int depth = 0;
        boolean quoted = false;
        for (int at = start; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == end && depth == 0 && !quoted) {
                return at;
            }
            quoted ^= c == '\'';
            depth += quoted ? 0 : "{([".indexOf(c) >= 0 ? 1 : "})]".indexOf(c) >= 0 ? -1 : 0;
        }
        return text.length();
    }

    private static TemplateMistake malformed() {
        return new TemplateMistake(
                "That is no path. Write *{a.b} or ${x.a.b}, with ['text'], [3] or [${expression}] to pick an entry.");
    }
}
