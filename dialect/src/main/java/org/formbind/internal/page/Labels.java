package org.formbind.internal.page;

import static java.util.Objects.requireNonNullElseGet;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.Slot;
import org.formbind.internal.place.Texts;
import org.formbind.internal.place.Trail;
import org.formbind.internal.result.ConflictError;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.text.BuiltInTexts;
import org.jspecify.annotations.Nullable;
import org.springframework.context.NoSuchMessageException;
import org.springframework.util.StringUtils;
import org.springframework.validation.ObjectError;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.spring6.context.IThymeleafRequestContext;
import org.thymeleaf.spring6.context.SpringContextUtils;

/** The words on a page: from the message source, or else made from names. */
public final class Labels {
    private static final Pattern WORD_START = Pattern.compile("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|_");

    private final ITemplateContext context;
    private final Map<String, Optional<String>> messages = new HashMap<>();

    private final BuiltInTexts words;
    private final ConflictMessages conflicts;
    private final IdentityHashMap<Trail, Caption> captions = new IdentityHashMap<>();

    /** What all rows say of one property. */
    private record Caption(String label, @Nullable String help) {}

    Labels(ITemplateContext context, BuiltInTexts words, ConflictMessages conflicts) {
        this.conflicts = conflicts;
        this.context = context;
        this.words = words;
    }

    /** One of Formbind's own words. The application overrides it under {@code formbind.<code>}. */
    public String word(String code, String... arguments) {
        String own = arguments.length == 0
                ? message("formbind." + code).orElse(null)
                : context.getMessage(null, "formbind." + code, arguments, false);
        return own != null && !own.equals("formbind." + code) ? own : words.get(code, arguments);
    }

    /** The help text of a property, under its label's codes with {@code .help}. */
    public @Nullable String helpOf(Place place) {
        return place.property() == null ? null : captionOf(place).help;
    }

    /** A kind as people read it, looked up as {@code Type.Kind}. */
    public String ofKind(KindsShape.Kind kind) {
        return message(kind.family().getSimpleName() + "." + kind.name()).orElseGet(() -> humanize(kind.name()));
    }

    /** The label of a property below a place, whether or not there is a value to have it. */
    public String ofMember(Place holder, Property property) {
        return firstOf(
                        holder.form().name(),
                        FieldNames.member(holder.propertyPath(), property.name()),
                        property.name(),
                        "")
                .orElseGet(() -> humanize(property.name()));
    }

    /** The label of a property or form object, a map row's key, or a list row's number. */
    public String of(Place place) {
        Slot slot = place.slot();
        if (place.isMapRow()) {
            return ofKey(place.key());
        }
        if (slot != null) {
            return slot.isListed()
                    ? Integer.toString(slot.number())
                    : Integer.toString(RowTokens.position(slot.token()) + 1);
        }
        Property property = place.property();
        if (property == null && place.parent() != null) {
            return place.isKey() ? word("key") : word("value");
        }
        return captionOf(place).label;
    }

    private Caption captionOf(Place place) {
        Caption caption = captions.get(place.trail());
        if (caption == null) {
            caption = new Caption(
                    firstOf(place, "").orElseGet(() -> humanize(ownName(place))),
                    firstOf(place, ".help").orElse(null));
            captions.put(place.trail(), caption);
        }
        return caption;
    }

    private static String ownName(Place place) {
        Property property = place.property();
        return property == null ? place.form().name() : property.name();
    }

    private Optional<String> firstOf(Place place, String suffix) {
        return firstOf(place.form().name(), place.propertyPath(), ownName(place), suffix);
    }

    private Optional<String> firstOf(String form, String path, String own, String suffix) {
        return Stream.of(path.isEmpty() ? form : form + "." + path, path, own)
                .filter(code -> !code.isEmpty())
                .flatMap(code -> message(code + suffix).stream())
                .findFirst();
    }

    /** The text of a key. One that shows nothing still needs a label. */
    public String ofKey(Place key) {
        String text = key.value() instanceof Enum<?> constant ? ofOption(constant, null) : Texts.shown(key);
        return text.isBlank() ? word("blank") : text;
    }

    /** An option as people read it. An enum's constant is looked up as {@code Type.NAME}. {@code property} is the one that the author named. */
    public String ofOption(Object option, @Nullable String property) {
        if (property == null && option instanceof Boolean flag) {
            return word(flag ? "yes" : "no");
        }
        if (property == null && option instanceof Enum<?> constant) {
            return message(constant.getDeclaringClass().getSimpleName() + "." + constant.name())
                    .orElseGet(constant::toString);
        }
        String text = property == null ? OptionLabels.of(option) : OptionLabels.from(option, property);
        return text.isBlank() ? word("blank") : text;
    }

    public String of(ObjectError error) {
        return error instanceof ConflictError conflict ? conflicts.messageFor(conflict, this::resolve) : resolve(error);
    }

    private String resolve(ObjectError error) {
        IThymeleafRequestContext request = SpringContextUtils.getRequestContext(context);
        String fallback = requireNonNullElseGet(
                error.getDefaultMessage(),
                () -> FormResult.UNSAVED.equals(error.getCode())
                        ? words.get("unsaved")
                        : String.valueOf(error.getCode()));
        try {
            return request == null ? fallback : request.getMessage(error, false);
        } catch (NoSuchMessageException e) {
            return fallback;
        }
    }

    private Optional<String> message(String code) {
        return code.isEmpty()
                ? Optional.empty()
                : messages.computeIfAbsent(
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
