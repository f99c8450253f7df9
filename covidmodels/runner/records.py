"""What jobs leave for their visitors to read: progress, partial results, answers and bad endings."""

from dataclasses import dataclass

from covidmodels.core.json import Json
from covidmodels.runner.board import Entry
from covidmodels.runner.encoding import pack, unpack
from covidmodels.runner.interface import JobState
from covidmodels.runner.stores import Store


@dataclass
class Records:
    notes: Store
    answers: Store
    """The lasting cache. Answers go in the notes too, so that they arrive even if it is out of order."""

    def keep_progress(self, attempt_id: str, done: int, total: int, stage: str, partial: Json | None) -> None:
        notes = {f"progress:{attempt_id}": pack({"done": done, "total": total, "stage": stage})}
        if partial is not None:
            notes[f"partial:{attempt_id}"] = pack({"result": partial})
        self.notes.write(notes)

    def progress(self, job_id: str, entry: Entry) -> JobState:
        notes = self.notes.read([f"progress:{entry.attempt_id}", f"partial:{entry.attempt_id}"])
        return JobState(
            id=job_id,
            job=entry.job,
            arguments=entry.arguments,
            state="running" if entry.running else "queued",
            **{name: value for note in notes if note for name, value in unpack(note)[0].items()},
        )

    def keep_answer(self, state: JobState, *, lasting: bool) -> None:
        packed = pack(vars(state))
        if lasting:
            self.answers.write({state.id: packed})
        # An answer that a passing fault has marked is shown, but does not stop the job from being run again.
        self.notes.write({f"answer:{state.id}" if lasting else f"ending:{state.id}": packed})

    def answer(self, job_id: str) -> JobState | None:
        return _state(self.notes.read([f"answer:{job_id}"])[0] or self.answers.read([job_id])[0])

    def keep_ending(self, state: JobState) -> None:
        self.notes.write({f"ending:{state.id}": pack(vars(state))})

    def ending(self, job_id: str) -> JobState | None:
        return _state(self.notes.read([f"ending:{job_id}"])[0])


def _state(packed: bytes | None) -> JobState | None:
    return JobState(**unpack(packed)[0]) if packed else None
