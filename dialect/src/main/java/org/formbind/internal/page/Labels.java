package org.formbind.internal.page;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.Slot;
import org.formbind.internal.place.Texts;
import org.formbind.internal.shape.Property;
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
    private final Map<String, String> names = new HashMap<>();

    Labels(ITemplateContext context) {
        this.context = context;
    }

    /** One of Formbind's own words, under {@code formbind.<code>}. */
    public String word(String code, String fallback) {
        return message("formbind." + code).orElse(fallback);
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
                    : Integer.toString(Tokens.position(slot.token()) + 1);
        }
        Property property = place.property();
        if (property == null && place.parent() != null) {
            return place.isKey() ? word("key", "Key") : word("value", "Value");
        }
        String form = place.form().name();
        String path = Lineage.of(place).stream()
                .map(Place::property)
                .filter(Objects::nonNull)
                .map(Property::name)
                .collect(Collectors.joining("."));
        String own = property == null ? form : property.name();
        return names.computeIfAbsent(
                path.isEmpty() ? form : form + "." + path,
                full -> Stream.of(full, path, own)
                        .flatMap(code -> message(code).stream())
                        .findFirst()
                        .orElseGet(() -> humanize(own)));
    }

    /** The text of a key. One that shows nothing still needs a label. */
    public String ofKey(Place key) {
        String text = key.value() instanceof Enum<?> constant ? ofOption(constant) : Texts.shown(key);
        return text.isBlank() ? word("blank", "(blank)") : text;
    }

    /** An option as people read it. An enum's constant is looked up as {@code Type.NAME}. */
    public String ofOption(Object option) {
        return option instanceof Enum<?> constant
                ? message(constant.getDeclaringClass().getSimpleName() + "." + constant.name())
                        .orElseGet(constant::toString)
                : option.toString().isBlank() ? word("blank", "(blank)") : option.toString();
    }

    public String of(ObjectError error) {
        IThymeleafRequestContext request = SpringContextUtils.getRequestContext(context);
        String fallback = requireNonNullElse(error.getDefaultMessage(), String.valueOf(error.getCode()));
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
