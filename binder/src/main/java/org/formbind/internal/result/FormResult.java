package org.formbind.internal.result;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.formbind.internal.name.ButtonEffect;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.text.BuiltInMessages;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/**
 * The {@code BindingResult} of a post that Formbind has bound. It limits the number of errors, and keeps what was
 * posted for a redisplay.
 */
public final class FormResult extends KeyedResult {
    private static final long serialVersionUID = 1L;

    /** The code of the global error which says that a post is shown again and was not saved. */
    public static final String UNSAVED = "formbind.unsaved";

    private @Nullable LazyOutcome outcome;
    private transient @Nullable Snapshot snapshot;
    private transient @Nullable PostChanges changes;
    private boolean pageUnknown;
    private @Nullable String idBeforePost;
    private @Nullable UnverifiedPost unverified;
    private transient @Nullable Predicate<ObjectError> diversion;
    private final int mostErrors;
    private final Set<FieldError> heldByOutcomes = Collections.newSetFromMap(new IdentityHashMap<>(0));
    private final Set<ObjectError> onKeys = Collections.newSetFromMap(new IdentityHashMap<>(0));

    private @Nullable ButtonEffect buttonEffect;
    private boolean inBackground;
    private boolean postponesConflicts;

    /** For a post that is no save: the paths of the fields whose errors are kept all the same. */
    private final Set<String> touched = new HashSet<>(0);

    /** The paths of the other controls, if the errors that belong to no control are kept too. */
    private @Nullable Set<String> untouched;

    private transient @Nullable Runnable onFirstError;
    private int fieldErrors;

    public FormResult(String objectName, KeyedResult.Context context, int mostErrors) {
        super(objectName, context);

        this.mostErrors = mostErrors;
    }

    /** What became of the post; null if nothing was read. */
    public @Nullable FieldOutcome outcome() {
        return outcome == null ? null : outcome.get();
    }

    /** Null once the result has been serialized. */
    public @Nullable PostChanges changes() {
        return changes;
    }

    /** The form object as it was before the handler ran; null if that is not known. */
    public @Nullable Snapshot snapshot() {
        return snapshot;
    }

    /** Remembers the values of the form object, of up to {@code most} beans. */
    public void takeSnapshot(int most) {
        snapshot = getTarget() == null
                ? null
                : Snapshot.of(requireNonNull(getTarget()), requireNonNull(shape()), requireNonNull(shapes()), most);
    }

    /** Whether the post went into a stored object with no page state, so that what the user started from is not known. */
    public boolean isPageUnknown() {
        return pageUnknown;
    }

    /** The id that the stored object had before the post; null if it had none. */
    public @Nullable String idBeforePost() {
        return idBeforePost;
    }

    public void setBeforePost(@Nullable String id, boolean withoutPageState) {
        idBeforePost = id;
        pageUnknown = withoutPageState;
    }

    /** The post, if its seal could not be verified and so nothing was bound; else null. */
    public @Nullable UnverifiedPost unverified() {
        return unverified;
    }

    public void setUnverified(UnverifiedPost post) {
        unverified = post;
        changes = PostChanges.NONE;
    }

    /** Says that the page's seal is out of date, so that the post is shown again and not saved. */
    public void rejectAsExpired(BuiltInMessages messages) {
        reject("formbind.expired", messages.get("expired"));
    }

    /** {@code source} works the outcome out on demand, given what is to stand for each bound value in it. */
    public void setOutcome(Function<UnaryOperator<@Nullable Object>, FieldOutcome> source, PostChanges changes) {
        this.changes = changes;
        this.outcome = new LazyOutcome(source);
    }

    /** What a row button did, if the post came from one. */
    public @Nullable ButtonEffect buttonEffect() {
        return buttonEffect;
    }

    /** Marks the post as a row button's or a refresh, which is never a save. */
    public void rejectAsUnsaved(ButtonEffect effect, boolean sentInBackground, BuiltInMessages messages) {
        buttonEffect = effect;
        inBackground = sentInBackground;
        reject(UNSAVED, messages.get("unsaved"));
    }

    /** Whether the next page has to carry conflicts that this refresh did not report. */
    public boolean postponesConflicts() {
        return postponesConflicts;
    }

    public void setPostponesConflicts(boolean any) {
        postponesConflicts |= any;
    }

    public boolean isRefresh() {
        return buttonEffect != null && buttonEffect.verb() == RowAction.Verb.REFRESH;
    }

    /** Whether the script sent the post by itself, so that the user need not be told that nothing was saved. */
    public boolean isInBackground() {
        return inBackground;
    }

    /** Keeps the errors of a field that the user has touched, though the post is no save. */
    public void showErrorsAt(String path) {
        touched.add(path);
    }

    /** Keeps the errors of rows, of the form and of derived properties, which a failed save has put on the page. */
    public void showErrorsWithoutControl() {
        untouched = new HashSet<>();
    }

    public boolean showsErrorsWithoutControl() {
        return untouched != null;
    }

    /** Notes a control that the user has not touched. */
    public void hideErrorsAt(String path) {
        requireNonNull(untouched).add(path);
    }

    /** Runs an action once the result has an error, which may be now or when the handler adds one. */
    public void onFirstError(Runnable action) {
        if (hasErrors()) {
            action.run();
        } else {
            onFirstError = action;
        }
    }

    /** Whether all further field errors are dropped. */
    public boolean isFull() {
        return (buttonEffect != null && touched.isEmpty() && untouched == null) || fieldErrors >= mostErrors;
    }

    /** Whether an error at this path would be kept. That of a chosen option counts as its collection's. */
    public boolean takesErrorAt(String path) {
        return !isFull()
                && (buttonEffect == null
                        || touched.contains(path)
                        || (untouched != null && !untouched.contains(path))
                        || touched.contains(path.replaceFirst("\\[\\d+]$", "")));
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

    /**
     * Notes that a {@link FieldOutcome} has this error. The page then shows it on that field, and not on another row
     * that has the same path.
     */
    public void markAsHeldByOutcome(FieldError error) {
        heldByOutcomes.add(error);
    }

    /**
     * Runs the action, and offers each error that it adds to {@code taker}. An error for which that returns true is not
     * added.
     */
    public void diverting(Predicate<ObjectError> taker, Runnable action) {
        diversion = taker;
        try {
            action.run();
        } finally {
            diversion = null;
        }
    }

    public boolean isHeldByOutcome(FieldError error) {
        return heldByOutcomes.contains(error);
    }

    /** Notes that an error concerns a map's key. Spring gives a key and its value the same path. */
    public void markAsKeyError(ObjectError error) {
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
        if (!(error instanceof FieldError field)) {
            super.addError(error);
        } else if (takesErrorAt(field.getField())) {
            fieldErrors++;
            super.addError(error);
        }
        if (onFirstError != null) {
            onFirstError.run();
            onFirstError = null;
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
}
