package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.formbind.internal.formtree.ControlTexts;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.PropertyPath;
import org.formbind.internal.formtree.RowPosition;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.result.ConflictError;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.shape.FieldDeclaration;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.text.BuiltInMessages;
import org.jspecify.annotations.Nullable;
import org.springframework.context.NoSuchMessageException;
import org.springframework.util.StringUtils;
import org.springframework.validation.ObjectError;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.spring6.context.IThymeleafRequestContext;
import org.thymeleaf.spring6.context.SpringContextUtils;

/**
 * Gives the texts on a page: labels, help, error messages and Formbind's own texts. Each comes from the message source,
 * or else from a default.
 */
public final class Labels {
    private static final Pattern WORD_START = Pattern.compile("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|_");

    private final ITemplateContext context;
    private final Map<String, Optional<String>> messages = new HashMap<>();

    private final BuiltInMessages builtInMessages;
    private final ConflictMessages conflicts;
    private final IdentityHashMap<PropertyPath, Caption> captions = new IdentityHashMap<>();

    /** By a map's name: the property that labels its keys. */
    private final Map<String, String> keyLabels = new HashMap<>(0);

    /** What all rows say of one property. */
    private record Caption(String label, @Nullable String help) {}

    Labels(ITemplateContext context, BuiltInMessages builtInMessages, ConflictMessages conflicts) {
        this.conflicts = conflicts;
        this.context = context;
        this.builtInMessages = builtInMessages;
    }

    /** One of Formbind's own texts. The application can override it under {@code formbind.<code>}. */
    public String builtIn(String code, String... arguments) {
        String own = arguments.length == 0
                ? message("formbind." + code).orElse(null)
                : context.getMessage(null, "formbind." + code, arguments, false);
        return own != null && !own.equals("formbind." + code) ? own : builtInMessages.get(code, arguments);
    }

    /** The help text of a property, under its label's codes with {@code .help}. */
    public @Nullable String helpOf(FormNode node) {
        return node.property() == null ? null : captionOf(node).help;
    }

    /** A kind as people read it, looked up as {@code Type.Kind}. */
    public String ofKind(KindsShape.Kind kind) {
        return message(kind.family().getSimpleName() + "." + kind.name()).orElseGet(() -> humanize(kind.name()));
    }

    /** The label of a property or form object, a map row's key, or a list row's number. */
    public String of(FormNode node) {
        RowPosition rowPosition = node.rowPosition();
        if (node.isMapRow()) {
            return ofKey(node.key());
        }
        if (rowPosition != null) {
            return Integer.toString(
                    rowPosition.isListed() ? rowPosition.number() : RowTokens.position(rowPosition.token()) + 1);
        }
        Property property = node.property();
        if (property == null && node.parent() != null) {
            return node.isKey() ? builtIn("key") : builtIn("value");
        }
        return captionOf(node).label;
    }

    private Caption captionOf(FormNode node) {
        return captions.computeIfAbsent(node.pathOfProperties(), unused -> {
            String label = declared(node, FieldDeclaration.Rule.LABEL, "").orElseGet(() -> humanize(ownName(node)));
            return new Caption(
                    label, declared(node, FieldDeclaration.Rule.HELP, ".help").orElse(null));
        });
    }

    /** What a run-time field says of itself, or else the first message that there is for the property. */
    private Optional<String> declared(FormNode node, FieldDeclaration.Rule rule, String suffix) {
        Property property = node.property();
        FieldDeclaration field = property == null ? null : property.declaration();
        if (field != null && field.get(rule) instanceof String text) {
            return Optional.of(text);
        }
        return Stream.of(node.qualifiedPath(), node.propertyPath(), ownName(node))
                .filter(code -> !code.isEmpty())
                .flatMap(code -> message(code + suffix).stream())
                .findFirst();
    }

    private static String ownName(FormNode node) {
        Property property = node.property();
        return property == null ? node.form().name() : property.name();
    }

    public void labelKeysBy(FormNode map, String property) {
        keyLabels.put(map.name(), property);
    }

    /** The text of a key. One that shows nothing still needs a label. */
    public String ofKey(FormNode key) {
        FormNode map = key.owner().parent();
        String property = keyLabels.isEmpty() || map == null ? null : keyLabels.get(map.name());
        if (property != null && key.value() != null) {
            return ofOption(requireNonNull(key.value()), property);
        }
        String text = key.value() instanceof Enum<?> constant ? ofOption(constant, null) : ControlTexts.displayed(key);
        return text.isBlank() ? builtIn("blank") : text;
    }

    /** An option as people read it. An enum's constant is looked up as {@code Type.NAME}. {@code property} is the one that the author named. */
    public String ofOption(Object option, @Nullable String property) {
        if (property == null && option instanceof Boolean flag) {
            return builtIn(flag ? "yes" : "no");
        }
        if (property == null && option instanceof Enum<?> constant) {
            return message(constant.getDeclaringClass().getSimpleName() + "." + constant.name())
                    .orElseGet(constant::toString);
        }
        String text =
                property == null ? OptionLabels.of(option) : OptionLabels.from(option, property, context.getLocale());
        return text.isBlank() ? builtIn("blank") : text;
    }

    public String of(ObjectError error) {
        return error instanceof ConflictError conflict ? conflicts.messageFor(conflict, this::resolve) : resolve(error);
    }

    private String resolve(ObjectError error) {
        IThymeleafRequestContext request = SpringContextUtils.getRequestContext(context);
        String fallback = requireNonNullElseGet(
                error.getDefaultMessage(),
                () -> FormResult.UNSAVED.equals(error.getCode())
                        ? builtInMessages.get("unsaved")
                        : String.valueOf(error.getCode()));
        try {
            return request == null ? fallback : request.getMessage(error, false);
        } catch (NoSuchMessageException e) {
            return fallback;
        }
    }

    private Optional<String> message(String code) {
        return messages.computeIfAbsent(
                code,
                unused -> Optional.ofNullable(context.getMessage(null, code, null, false))
                        .filter(text -> !text.equals(code)));
    }

    private static String humanize(String name) {
        return StringUtils.capitalize(WORD_START
                .splitAsStream(name)
                .map(StringUtils::uncapitalizeAsProperty)
                .collect(Collectors.joining(" "))
                .strip());
    }
}
