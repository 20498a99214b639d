// Runs Slang's WebAssembly build as if it were slangc, for the few arguments that it can take:
//
//	node slangc.mjs COMPILER-FOLDER [-DNAME[=VALUE]]... [-IFOLDER]... -o OUTPUT SOURCE
import fs from 'node:fs'
import path from 'node:path'
import {pathToFileURL} from 'node:url'

function fail(message) {
	console.error(message)
	process.exit(1)
}

// Node would print the whole of the loader, which is one line.
process.on('uncaughtException', error => fail(`the compiler crashed: ${error.message}`))

const [compiler, ...options] = process.argv.slice(2)
const [, output, source] = options.splice(-3)
const folders = []
let defines = ''
for (const option of options) {
	const define = option.match(/^-D(\w+)(?:=(.*))?$/)
	if (define) {
		defines += `#define ${define[1]} ${define[2] ?? ''}\n`
	} else if (option.startsWith('-I')) {
		folders.push(option.slice(2))
	} else {
		fail(`${option} is not supported: only -D and -I are`)
	}
}

// The compiler reads imports from a file system in memory, which its loader does not export.
const loader = path.join(compiler, 'slang-wasm.js')
const script = fs.readFileSync(loader, 'utf8')
	.replace('var FS={', 'var FS=Module.files={')
	.replaceAll('import.meta.url', JSON.stringify(pathToFileURL(loader)))
const {default: load} = await import('data:text/javascript,' + encodeURIComponent(script))
const slang = await load()

// A session takes no macros, so each file starts with them. The source's own folder comes last, and wins.
const read = file => defines + '#line 1\n' + fs.readFileSync(file, 'utf8')
for (const folder of [...folders, path.dirname(source)]) {
	for (const name of fs.readdirSync(folder).filter(name => name.endsWith('.slang'))) {
		slang.files.writeFile('/' + name, read(path.join(folder, name)))
	}
}

const checked = result => result ?? fail(slang.getLastError().message)
const target = slang.getCompileTargets().find(target => target.name === 'SPIRV')
const session = checked(slang.createGlobalSession().createSession(target.value))
const module = checked(session.loadModuleFromSource(read(source), 'shader', '/' + path.basename(source)))
if (module.getDefinedEntryPointCount() !== 1) {
	fail(`${source} needs one function with a [shader("…")] attribute`)
}
const program = checked(session.createCompositeComponentType([module, module.getDefinedEntryPoint(0)]))
fs.writeFileSync(output, checked(checked(program.link()).getTargetCodeBlob(0)))
