package org.formbind.internal.result;

import static java.util.Objects.requireNonNullElseGet;

import java.beans.PropertyEditor;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.RowChange;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.text.Editors;
import org.formbind.internal.text.Words;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.PropertyEditorRegistry;
import org.springframework.util.StringUtils;
import org.springframework.validation.AbstractBindingResult;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/** A {@code BindingResult} that knows any key, and keeps what was posted so that a redisplay can show it. */
public final class FormResult extends AbstractBindingResult {
    private static final long serialVersionUID = 1L;

    /** Spring makes a code for each subscript of a path, so a long path would cost its length squared. */
    private static final int LONGEST_CODE_PATH = 300;

    /** What the result knows of the application. None of it survives serialization, and none is needed for a redisplay. */
    public record Context(
            Shapes shapes, Shape shape, @Nullable Editors editors) {}

    /** What the post's record was worth. */
    public enum Trust {
        /** It had a record, or needed none. */
        SOUND,
        /** It went into a stored object with no record of what its page showed. */
        BLIND,
        /** Its seal was out of date, so nothing was bound and none of its hidden values may be sealed anew. */
        EXPIRED
    }

    private final transient @Nullable Context context;
    private @Nullable LazyOutcome outcome;
    private Trust trust = Trust.SOUND;
    private transient @Nullable Predicate<ObjectError> diversion;
    private transient @Nullable Locator locator;
    private transient @Nullable ErrorIndex index;
    private final int mostErrors;
    private final Set<FieldError> placed = Collections.newSetFromMap(new IdentityHashMap<>(0));
    private final Set<FieldError> onKeys = Collections.newSetFromMap(new IdentityHashMap<>(0));
    private @Nullable Object target;
    private @Nullable RowChange change;
    private int fieldErrors;

    public FormResult(String objectName, Context context, int mostErrors) {
        super(objectName);
        this.context = context;

        this.mostErrors = mostErrors;
    }

    @Override
    public @Nullable Object getTarget() {
        return target;
    }

    public void setTarget(@Nullable Object target) {
        this.target = target;
    }

    public @Nullable Shape shape() {
        return context == null ? null : context.shape();
    }

    /** What became of the post; null if nothing was read. */
    public @Nullable Outcome outcome() {
        return outcome == null ? null : outcome.get();
    }

    public Trust trust() {
        return trust;
    }

    /** {@code source} works the outcome out on demand, given what is to stand for each bound value in it. */
    public void setOutcome(Function<UnaryOperator<@Nullable Object>, Outcome> source, Trust trust) {
        this.outcome = new LazyOutcome(source);
        this.trust = trust;
    }

    public @Nullable Shapes shapes() {
        return context == null ? null : context.shapes();
    }

    /** What a row button did, if the post came from one. */
    public @Nullable RowChange change() {
        return change;
    }

    /** Marks the post as a row button's, which is never a save. */
    public void rejectAsUnsaved(RowChange rowChange, Words words) {
        change = rowChange;
        reject("formbind.unsaved", words.get("unsaved"));
    }

    /** Whether further field errors are dropped. */
    public boolean isFull() {
        return change != null || fieldErrors >= mostErrors;
    }

    /** Adds a conflict, which a row button does not hide: the next page will have moved on. Tells whether there was room. */
    public boolean addConflict(FieldError error) {
        if (fieldErrors >= mostErrors) {
            return false;
        }
        fieldErrors++;
        super.addError(error);
        return true;
    }

    /** Notes that an error belongs to one outcome, whichever other row may have the same path. */
    public void markAsPlaced(FieldError error) {
        placed.add(error);
    }

    /** Runs the action. Each error that it adds is offered to {@code taker} first, and is not added if that takes it. */
    public void diverting(Predicate<ObjectError> taker, Runnable action) {
        diversion = taker;
        try {
            action.run();
        } finally {
            diversion = null;
        }
    }

    public boolean isPlaced(FieldError error) {
        return placed.contains(error);
    }

    /** Notes that an error concerns a map's key. Spring gives a key and its value the same path. */
    public void markAsKeyError(FieldError error) {
        onKeys.add(error);
    }

    public boolean isKeyError(FieldError error) {
        return onKeys.contains(error);
    }

    @Override
    public void addError(ObjectError error) {
        if (diversion != null && diversion.test(error)) {
            return;
        }
        if (!(error instanceof FieldError)) {
            super.addError(error);
        } else if (!isFull()) {
            fieldErrors++;
            super.addError(error);
        }
    }

    @Override
    public void rejectValue(
            @Nullable String field,
            String errorCode,
            @Nullable Object @Nullable [] errorArgs,
            @Nullable String defaultMessage) {
        if (!isFull() || (getNestedPath().isEmpty() && !StringUtils.hasLength(field))) {
            unchanging(() -> super.rejectValue(field, errorCode, errorArgs, defaultMessage));
        }
    }

    /** Runs an action during which the object does not change, so that what is learnt of its paths can be kept. */
    public void unchanging(Runnable action) {
        Locator outer = locator;
        locator = locator();
        try {
            action.run();
        } finally {
            locator = outer;
        }
    }

    @Override
    public List<FieldError> getFieldErrors(String field) {
        if (field.endsWith("*")) {
            return super.getFieldErrors(field);
        }
        index = requireNonNullElseGet(index, ErrorIndex::new);
        return hasErrors() ? index.at(fixedField(field), getAllErrors()) : List.of();
    }

    @Override
    public @Nullable FieldError getFieldError(String field) {
        List<FieldError> errors = getFieldErrors(field);
        return errors.isEmpty() ? null : errors.get(0);
    }

    @Override
    public @Nullable Object getFieldValue(String field) {
        @Nullable Object[] value = {null};
        unchanging(() -> value[0] = super.getFieldValue(field));
        return value[0];
    }

    @Override
    public String[] resolveMessageCodes(String errorCode, @Nullable String field) {
        return codes(errorCode, fixedField(field), getFieldType(field));
    }

    public String[] codes(String errorCode, String path, @Nullable Class<?> type) {
        String brief = path.length() > LONGEST_CODE_PATH ? ErrorPaths.withoutSubscripts(path) : path;
        String[] codes = getMessageCodesResolver().resolveMessageCodes(errorCode, getObjectName(), brief, type);
        if (path.startsWith("[")) {
            // Without its subscript the path is empty, so Spring lists the bare code early. It has to be the last.
            Arrays.sort(codes, Comparator.comparing(errorCode::equals));
        }
        return codes;
    }

    @Override
    public @Nullable Class<?> getFieldType(@Nullable String field) {
        Located located = locate(super.fixedField(field));
        return located == null ? null : located.shape().type();
    }

    @Override
    public @Nullable PropertyEditorRegistry getPropertyEditorRegistry() {
        Editors editors = context == null ? null : context.editors();
        return editors == null ? null : editors.registry();
    }

    @Override
    public @Nullable PropertyEditor findEditor(@Nullable String field, @Nullable Class<?> valueType) {
        Located located = locate(super.fixedField(field));
        return located == null
                ? null
                : FieldEditor.of(located.shape(), located.path(), context == null ? null : context.editors());
    }

    @Override
    protected String fixedField(@Nullable String field) {
        String path = super.fixedField(field);
        if (path.endsWith("]*")) {
            // Spring's versions differ on whether this is a path, so its own result is asked.
            BindingResult stock = new BeanPropertyBindingResult(null, getObjectName());
            stock.setNestedPath(path);
            return StringUtils.trimTrailingCharacter(stock.getNestedPath(), '.');
        }
        int end = path.length() - (path.endsWith(".*") ? 2 : 0);
        Located located = locate(path.substring(0, end));
        return located == null ? path : located.path() + path.substring(end);
    }

    @Override
    protected @Nullable Object getActualFieldValue(String field) {
        Located located = locate(field);
        return located == null ? null : located.value();
    }

    @Override
    protected @Nullable Object formatFieldValue(String field, @Nullable Object value) {
        Located located = value == null ? null : locate(field);
        PropertyEditor editor = located == null
                        || (located.shape().codec() == null
                                && located.shape().single().codec() == null)
                ? null
                : findEditor(field, null);
        if (editor == null) {
            return value;
        }
        editor.setValue(value);
        return editor.getAsText();
    }

    private @Nullable Located locate(String path) {
        return locator().locate(path);
    }

    private Locator locator() {
        if (locator != null) {
            return locator;
        }
        return context == null
                ? new Locator(Shapes.using(null), AnyShape.ANY, target)
                : new Locator(context.shapes(), context.shape(), target);
    }
}
