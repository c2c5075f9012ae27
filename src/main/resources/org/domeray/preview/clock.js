// The time of a show that is playing, in seconds. It follows the soundtrack while that plays, and never runs backward.
export class Clock {
    constructor(audio) {
        this.audio = audio;
        this.running = false;
    }

    start(time) {
        this.running = true;
        this.time = time;
        this.read = performance.now();
        if (this.audio.src && !(time >= this.audio.duration)) {
            this.audio.currentTime = time;
            // A file that cannot be played says so by its error event.
            this.audio.play().catch(() => {});
        }
    }

    stop() {
        this.running = false;
        this.audio.pause();
    }

    now() {
        const {audio} = this, read = performance.now();
        const sounding = !audio.paused && !audio.ended && !audio.error;
        this.time = sounding ? Math.max(this.time, audio.currentTime) : this.time + (read - this.read) / 1000;
        this.read = read;
        return this.time;
    }
}
