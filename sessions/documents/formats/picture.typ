// A plot alone, as a picture for Word.

#import "plot.typ": plot

#set page(width: auto, height: auto, margin: 6pt)
#set text(font: "Noto Sans SC")
#plot(json(bytes(sys.inputs.data)))
