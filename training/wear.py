"""What a press, a lens and a file do to a drawing."""

import cv2
import numpy as np

from drsolve.vision.tiles import Floats, Grey


def clouds(rng: np.random.Generator, shape: tuple[int, ...], across: int) -> Floats:
    """Smooth noise with a deviation near 1, and so many clouds across."""
    coarse = rng.standard_normal((across, across), np.float32)
    return cv2.resize(coarse, (shape[1], shape[0]), interpolation=cv2.INTER_CUBIC)


def blurred(rng: np.random.Generator, picture: Floats, spread: float) -> Floats:
    """Out of focus, or shaken. The spread is a standard deviation in pixels."""
    if spread < 0.3:
        return picture
    way = rng.random()
    if way < 0.5:
        return cv2.GaussianBlur(picture, (0, 0), spread)
    kernel = np.zeros((2 * int(2 * spread) + 3,) * 2, np.uint8)
    centre = np.full(2, 16 * (len(kernel) // 2))  # in sixteenths of a pixel
    if way < 0.8:
        cv2.circle(kernel, centre.tolist(), int(16 * 1.7 * spread), 255, -1, cv2.LINE_AA, 4)
    else:
        angle = rng.uniform(0, np.pi)
        arm = (16 * 2 * spread * np.array([np.cos(angle), np.sin(angle)])).astype(int)
        cv2.line(kernel, (centre - arm).tolist(), (centre + arm).tolist(), 255, 1, cv2.LINE_AA, 4)
        picture = cv2.GaussianBlur(picture, (0, 0), spread / 2)
    return cv2.filter2D(picture, -1, kernel / kernel.sum())


def recorded(rng: np.random.Generator, picture: Floats, noise: float) -> Grey:
    """With grain, a camera's sharpening and JPEG's blocks. The picture runs from 0 to 255."""
    grain = rng.standard_normal(picture.shape, np.float32)
    picture = picture + 2 * noise * cv2.GaussianBlur(grain, (0, 0), rng.uniform(0.4, 1.2))
    if noise and rng.random() < 0.4:
        soft = cv2.GaussianBlur(picture, (0, 0), rng.uniform(0.8, 2))
        picture = picture + rng.uniform(0.3, 1.2) * (picture - soft)
    grey = np.clip(picture, 0, 255).astype(np.uint8)
    if rng.random() < 0.4:
        return grey
    _, packed = cv2.imencode(".jpg", grey, [cv2.IMWRITE_JPEG_QUALITY, int(rng.integers(30, 95))])
    return np.asarray(cv2.imdecode(packed, cv2.IMREAD_GRAYSCALE), np.uint8)
